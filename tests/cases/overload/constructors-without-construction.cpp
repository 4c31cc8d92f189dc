// lower: --rules overload
struct Text { Text(const char*); };
struct Cell {
    Cell(bool);
    Cell(Text);
};

Cell heading("Total");
