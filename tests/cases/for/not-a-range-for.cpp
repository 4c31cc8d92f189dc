// lower: --rules range-for,for
int cells[2] = {1, 2};
int total = 0;
for (int cell : cells) {
    for (int i = 0; i < cell; ++i) total += i;
}
