//! Reads a JSON object that repeats a key, as Clang 22 does with `type` in a `UsingType`. The first value holds.

use std::fmt;

use serde::de::value::{BorrowedStrDeserializer, MapAccessDeserializer};
use serde::de::{DeserializeSeed, IgnoredAny, MapAccess, Visitor};
use serde::{Deserialize, Deserializer};

use super::dump::Raw;

impl<'de> Deserialize<'de> for Raw {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Raw, D::Error> {
        deserializer.deserialize_map(RawVisitor)
    }
}

struct RawVisitor;

impl<'de> Visitor<'de> for RawVisitor {
    type Value = Raw;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a node of Clang's tree")
    }

    fn visit_map<A: MapAccess<'de>>(self, entries: A) -> Result<Raw, A::Error> {
        Raw::deserialize(MapAccessDeserializer::new(DistinctKeys { entries, seen: Vec::with_capacity(16) }))
    }
}

struct DistinctKeys<'de, A> {
    entries: A,
    seen: Vec<&'de str>,
}

impl<'de, A: MapAccess<'de>> MapAccess<'de> for DistinctKeys<'de, A> {
    type Error = A::Error;

    fn next_key_seed<K: DeserializeSeed<'de>>(&mut self, seed: K) -> Result<Option<K::Value>, A::Error> {
        while let Some(key) = self.entries.next_key::<&'de str>()? {
            if !self.seen.contains(&key) {
                self.seen.push(key);
                return seed.deserialize(BorrowedStrDeserializer::new(key)).map(Some);
            }
            self.entries.next_value::<IgnoredAny>()?;
        }
        Ok(None)
    }

    fn next_value_seed<V: DeserializeSeed<'de>>(&mut self, seed: V) -> Result<V::Value, A::Error> {
        self.entries.next_value_seed(seed)
    }
}
