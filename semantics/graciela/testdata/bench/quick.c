#include <stdio.h>
#include <stdlib.h>

static void sort(int *a, int low, int high) {
  if (low >= high) return;
  int i = low, pivot = a[high];
  for (int j = low; j < high; j++)
    if (a[j] < pivot) {
      int x = a[j];
      a[j] = a[i], a[i++] = x;
    }
  a[high] = a[i], a[i] = pivot;
  sort(a, low, i - 1);
  sort(a, i + 1, high);
}

int main(void) {
  int n, x = 0, digest = 0;
  if (scanf("%d", &n) != 1) return 1;
  int *a = calloc(n, sizeof *a);
  for (int i = 0; i < n; i++) a[i] = x = (x * 1021 + 12345) % 1000003;
  sort(a, 0, n - 1);
  for (int i = n; i > 0; i--) digest = (digest * 31 + a[i - 1]) % 1000003;
  printf("%d\n", digest);
}
