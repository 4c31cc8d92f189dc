//! Takes a rendered chapter apart into its panels and the rest.

use regex::Regex;

#[derive(Debug, PartialEq)]
pub struct Page {
    /// All of `<main>`.
    pub html: String,
    pub panels: Vec<String>,
    /// The tags and words that are not in a panel, a style, a script or a comment.
    pub rest: Vec<String>,
}

impl Page {
    pub fn new(document: &str) -> Page {
        let html = &document[document.find("<main>").unwrap()..document.rfind("</main>").unwrap()];
        let token = Regex::new(r"(?s)<!--.*?-->|<style\b.*?</style>|<script\b.*?</script>|<[^>]*>|[^<]+").unwrap();
        let mut page = Page { html: html.to_owned(), panels: Vec::new(), rest: Vec::new() };
        let mut depth = 0;
        for token in token.find_iter(html).map(|token| token.as_str()) {
            let opens = token.starts_with("<details") && (depth > 0 || token.contains("class=\"desugar\""));
            if opens && depth == 0 {
                page.panels.push(String::new());
            }
            depth += usize::from(opens);
            if depth > 0 {
                page.panels.last_mut().unwrap().push_str(token);
                depth -= usize::from(token == "</details>");
            } else if !["<!--", "<style", "<script"].iter().any(|start| token.starts_with(start)) {
                page.rest.extend(token.split_whitespace().map(str::to_owned));
            }
        }
        page
    }

    /// What a reader sees in a panel.
    #[track_caller]
    pub fn panel_text(&self, index: usize) -> String {
        let text = Regex::new("<[^>]*>").unwrap().replace_all(&self.panels[index], "");
        let number = Regex::new(r"&#(\d+);").unwrap();
        let text = number.replace_all(&text, |found: &regex::Captures<'_>| {
            char::from_u32(found[1].parse().unwrap()).unwrap().to_string()
        });
        text.replace("&lt;", "<").replace("&gt;", ">").replace("&quot;", "\"").replace("&amp;", "&")
    }

    #[track_caller]
    pub fn assert_panel_shows(&self, index: usize, text: &str) {
        let shown = self.panel_text(index);
        assert!(shown.contains(text), "{text:?} is not in the panel:\n{shown}");
    }

    pub fn panel_tags(&self) -> Vec<&str> {
        self.panels.iter().map(|panel| panel.split('>').next().unwrap()).collect()
    }

    pub fn panel_ids(&self) -> Vec<&str> {
        self.panel_tags().iter().map(|tag| tag.split(" id=\"").nth(1).unwrap().split('"').next().unwrap()).collect()
    }
}
