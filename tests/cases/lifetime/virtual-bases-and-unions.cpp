// lower: --rules lifetime
struct Device { std::string id; };
struct Reader : virtual Device { std::string buffer; };
struct Writer : virtual Device {};
struct Socket : Reader, Writer, std::vector<char> {
    union { int code; std::string message; };
    std::string peers[2];
    Socket(const std::string& host) : peers{(host + ":80").c_str()} {}
    ~Socket() {}
};
