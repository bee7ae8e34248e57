//! Placing things on a line: some must keep apart, and some would like to be close.

const ROUNDS: usize = 400;

/// How often in a round the things that are too close are pushed apart.
const PUSHES: usize = 6;

/// The second thing must come at least this far after the first.
pub(super) type Gap = ([usize; 2], f64);

/// Places that keep every gap, each halfway between the earliest and the latest that it could have.
/// The gaps must form no cycle.
pub fn centered(count: usize, gaps: &[Gap]) -> Vec<f64> {
    let gaps = in_order(count, gaps);
    let (mut places, mut latest) = (vec![0.0; count], vec![0.0_f64; count]);
    enforce(&mut places, &gaps);
    for &([first, second], gap) in gaps.iter().rev() {
        latest[first] = latest[first].min(latest[second] - gap);
    }
    places.into_iter().zip(latest).map(|(place, latest)| place.midpoint(latest)).collect()
}

/// Places that keep every gap, with the springs about as short as that allows. The gaps must form
/// no cycle.
pub(super) fn place(count: usize, gaps: &[Gap], springs: &[[usize; 2]]) -> Vec<f64> {
    let (mut places, gaps) = (centered(count, gaps), in_order(count, gaps));
    let mut degrees = vec![0.0_f64; count];
    springs.iter().flatten().for_each(|&end| degrees[end] += 1.0);
    for round in 0..ROUNDS {
        // The springs fade, so that in the end they do not press on the gaps.
        let strength = 0.5 * (1.0 - round as f64 / ROUNDS as f64).powi(3);
        for &[one, other] in springs {
            let pull = strength * (places[other] - places[one]) / degrees[one].max(degrees[other]);
            places[one] += pull;
            places[other] -= pull;
        }
        for _ in 0..PUSHES / 2 {
            for &([first, second], gap) in gaps.iter().chain(gaps.iter().rev()) {
                let push = (places[first] + gap - places[second]).max(0.0) / 2.0;
                places[first] -= push;
                places[second] += push;
            }
        }
    }
    enforce(&mut places, &gaps);
    places
}

/// The gaps, each after all that end where it begins.
fn in_order(count: usize, gaps: &[Gap]) -> Vec<Gap> {
    let (mut leaving, mut waiting) = (vec![Vec::new(); count], vec![0_usize; count]);
    for &gap @ ([first, second], _) in gaps {
        leaving[first].push(gap);
        waiting[second] += 1;
    }
    let mut ready: Vec<usize> = (0..count).filter(|&thing| waiting[thing] == 0).collect();
    let mut ordered = Vec::with_capacity(gaps.len());
    while let Some(thing) = ready.pop() {
        for &gap @ ([_, second], _) in &leaving[thing] {
            ordered.push(gap);
            waiting[second] -= 1;
            ready.extend((waiting[second] == 0).then_some(second));
        }
    }
    ordered
}

fn enforce(places: &mut [f64], ordered: &[Gap]) {
    for &([first, second], gap) in ordered {
        places[second] = places[second].max(places[first] + gap);
    }
}
