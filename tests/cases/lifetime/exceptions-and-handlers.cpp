// lower: --rules lifetime
int parse(const std::string& text) {
    std::string digits = text;
    try {
        std::string rest = digits;
        return rest.empty() ? throw std::runtime_error("empty") : 1;
    } catch (const std::runtime_error& error) {
        std::string message = error.what();
        if (message.empty()) throw;
    } catch (std::logic_error copy) {
        return -1;
    }
    return 0;
}

void promised() noexcept {
    std::string stranded;
    throw 1;
}
