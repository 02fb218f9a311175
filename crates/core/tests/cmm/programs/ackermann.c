int ack(int m, int n) {
  if (!m) return n + 1;
  else if (!n) return ack(m - 1, 1);
  else return ack(m - 1, ack(m, n - 1));
}

int main() { return ack(2, 3) + ack(3, 3); }
