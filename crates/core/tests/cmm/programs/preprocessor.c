#define TWO 1 + 1
#define FOUR (TWO) * \
  (TWO)
#define NOTHING
#ifdef FOUR
#  ifndef FIVE
#    define FIVE 5 // not part of it
#  else
#    error it's never read
#  endif
#else
#  if 1
#  elif 2
#  endif
#endif
#undef NOTHING
#ifndef NOTHING
int six = 6, seven = 6 + 1;
#endif

int main() {
  printf("TWO %d %d %d %d\n", TWO * 3, FOUR, FIVE, six * seven); /* 4, not 6 */
  return 0;
}
