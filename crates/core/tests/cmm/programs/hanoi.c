void move(int discs, int from, int to, int spare) {
  if (discs == 0) return;
  move(discs - 1, from, spare, to);
  printf("%c->%c ", from, to);
  move(discs - 1, spare, to, from);
}

int main() {
  move(4, 'A', 'C', 'B');
  putchar('\n');
}
