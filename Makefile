.PHONY: book test lint bench

# Builds the book and prints where it is.
book:
	scripts/provide clang
	cargo run --locked -- build

# Runs every test. One whose tool is missing fails here, where plain `cargo test` ignores it.
test:
	scripts/provide clang g++ git chromium node browser-packages mdbook-0.4.52 mdbook-0.5.4
	DESUGAR_REQUIRE_TOOLS=1 cargo test --locked
	scripts/test-packaging

lint:
	scripts/provide rustfmt clippy node browser-packages
	cargo fmt --check
	cargo clippy --locked --all-targets -- -D warnings
	cd tests/browser && npm run check

# `make bench EXAMPLES=20 PROFILE=dev` gives a quick look.
EXAMPLES = 200
PROFILE = release
bench:
	scripts/provide clang
	cargo bench --locked --profile $(PROFILE) --bench book -- $(EXAMPLES) --ten-times
