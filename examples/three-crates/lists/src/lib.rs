//! Generic code that needs no gate, and knows nothing of the impls that its users will add.

use describe::Describe;

pub fn list<T>(items: &[T]) -> String {
    let parts: Vec<String> = items.iter().map(T::describe).collect();
    format!("[{}]", parts.join(", "))
}
