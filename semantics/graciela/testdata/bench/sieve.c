#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

int main(void) {
  int n, primes = 0;
  if (scanf("%d", &n) != 1) return 1;
  bool *crossed = calloc(n, sizeof *crossed);
  for (int i = 2; i < n; i++) {
    if (crossed[i]) continue;
    primes++;
    for (int j = i + i; j < n; j += i) crossed[j] = true;
  }
  printf("%d\n", primes);
}
