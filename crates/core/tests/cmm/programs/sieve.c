#include <stdio.h>
#include <stdlib.h>
#define N 300

int main() {
  int *prime, i, j, count;
  prime = malloc(8 * N);
  count = 0;
  for (i = 2; i < N; i++) prime[i] = 1;
  for (i = 2; i < N; ++i)
    if (prime[i]) {
      printf("%4d", i);
      if (++count % 10 == 0) puts("");
      for (j = i * i; j < N; j += i) prime[j] = 0;
    }
  free(prime);
  return count;
}
