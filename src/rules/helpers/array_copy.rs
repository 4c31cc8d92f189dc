//! An array cannot be initialized from another, so captures and bindings copy one element by element.

use crate::types::Type;

const MOST_ELEMENTS: usize = 64;

/// The bounds of an array, unless it has too many elements to list.
pub fn copied_bounds(array: &Type) -> Option<Vec<usize>> {
    array.elements().map(|(_, bounds)| bounds).filter(|bounds| bounds.iter().product::<usize>() <= MOST_ELEMENTS)
}

/// `{a[0], a[1]}`, nested as deep as the array is.
pub fn element_list(array: &str, bounds: &[usize], is_moved: bool) -> String {
    let Some((&bound, inner)) = bounds.split_first() else {
        return if is_moved { format!("std::move({array})") } else { array.to_owned() };
    };
    let elements: Vec<_> =
        (0..bound).map(|index| element_list(&format!("{array}[{index}]"), inner, is_moved)).collect();
    format!("{{{}}}", elements.join(", "))
}
