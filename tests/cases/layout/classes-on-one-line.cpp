// lower: --rules layout
struct Left { int l; }; struct Right { int r; };
struct Alone { int a; };
