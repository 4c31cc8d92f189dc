// lower: --rules coroutine --std c++20
task<int> fetch(socket& peer) {
    auto request = co_await peer.read();
    co_await peer.write(request);
    co_return 0;
}
