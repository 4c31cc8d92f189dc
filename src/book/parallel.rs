//! Work on all cores, with results in the book's order.

use std::collections::BTreeMap;
use std::sync::mpsc;
use std::thread;

use rayon::iter::{ParallelBridge, ParallelIterator};

/// Calls `receive` on this thread, for each item as soon as it and all before it are done.
pub fn in_order<T: Sync, R: Send>(items: &[T], work: impl Fn(&T) -> R + Sync, mut receive: impl FnMut(&T, R)) {
    let (sender, results) = mpsc::channel();
    let work = &work;
    thread::scope(|scope| {
        scope.spawn(move || {
            items.iter().enumerate().par_bridge().for_each(|(index, item)| drop(sender.send((index, work(item)))));
        });
        let (mut early, mut next) = (BTreeMap::new(), 0);
        for (index, result) in results {
            early.insert(index, result);
            while let Some(result) = early.remove(&next) {
                receive(&items[next], result);
                next += 1;
            }
        }
    });
}
