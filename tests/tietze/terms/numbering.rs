//! Laws by their numbers in the Equational Theories Project.

use tietze::internals::problem::terms::numbering::{law, laws, number};

#[test]
fn the_laws_are_as_many_as_that_project_counts() {
    let counts: Vec<usize> = (0..=5).map(|operations| laws(operations).len()).collect();
    assert_eq!(counts, [2, 7, 46, 410, 4694, 62_576]);
}

#[test]
fn a_number_and_its_law_lead_to_each_other() {
    for (place, listed) in (1..).zip(laws(4)).filter(|(place, _)| place % 7 == 1 || *place < 50) {
        assert_eq!(law(place).as_ref(), Some(&listed));
        assert_eq!(number(&listed), Some(place));
        let mut swapped = listed;
        std::mem::swap(&mut swapped.lhs, &mut swapped.rhs);
        assert_eq!(number(&swapped), Some(place));
    }
    assert_eq!(law(0), None);
}
