// lower: --rules special-members
template <class T>
struct Box {
    T value;
};

template <class T>
struct Handle {
    Handle(Handle&&) = default;
    T* resource;
};

Box<int> number;
Box<std::string> text;
Box<std::unique_ptr<int>> pointer;
