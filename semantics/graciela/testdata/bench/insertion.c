#include <stdio.h>
#include <stdlib.h>

static void sort(int n, int *a) {
  for (int i = 1; i < n; i++) {
    int j = i, x = a[i];
    for (; j > 0 && a[j - 1] > x; j--) a[j] = a[j - 1];
    a[j] = x;
  }
}

int main(void) {
  int n, x = 0, digest = 0;
  if (scanf("%d", &n) != 1) return 1;
  int *a = calloc(n, sizeof *a);
  for (int i = 0; i < n; i++) a[i] = x = (x * 1021 + 12345) % 1000003;
  sort(n, a);
  for (int i = n; i > 0; i--) digest = (digest * 31 + a[i - 1]) % 1000003;
  printf("%d\n", digest);
}
