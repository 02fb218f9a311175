int calls;

int fib(int n) {
  calls++;
  return n < 2 ? n : fib(n - 1) + fib(n - 2);
}

int main() {
  int value;
  calls = 0;
  value = fib(15);
  printf("%d after %d calls\n", value, calls);
  return value;
}
