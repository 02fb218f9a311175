/* A cell is two pointers: to a box that holds its value, and to the next cell. */
int **cons(int value, int **next) {
  int **cell, *box;
  box = malloc(8);
  box[0] = value;
  cell = malloc(16);
  cell[0] = box;
  cell[1] = next;
  return cell;
}

int main() {
  int **list, **next, i, sum;
  list = NULL;
  for (i = 1; i <= 700; i++) list = cons(i * i, list);
  for (sum = 0; list != NULL; list = next) {
    sum += list[0][0];
    next = list[1];
    free(list[0]);
    free(list);
  }
  free(NULL);
  printf("%d\n", sum);
  return 0;
}
