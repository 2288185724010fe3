#[path = "../../examples/assignment.rs"]
mod example;

/// Any other assignment differs by cycles in which each person takes the next one's job, so this one is
/// best exactly if no such cycle saves time. Floyd and Warshall's method finds one if there is one.
fn has_improving_cycle(minutes: &[Vec<i64>], jobs: &[usize]) -> bool {
    let people = 0..jobs.len();
    let change = |person: usize| jobs.iter().map(|&job| minutes[person][job] - minutes[person][jobs[person]]).collect();
    let mut least: Vec<Vec<i64>> = people.clone().map(change).collect();
    people.clone().any(|via| {
        let onward = least[via].clone();
        for row in &mut least {
            let to_via = row[via];
            row.iter_mut().zip(&onward).for_each(|(direct, rest)| *direct = (*direct).min(to_via + rest));
        }
        people.clone().any(|person| least[person][person] < 0)
    })
}

#[test]
fn no_exchange_of_jobs_saves_time() {
    for n in [1, 2, 5, 12, 70] {
        let minutes = example::made_up_minutes(n);
        let (total, jobs) = example::assign(&minutes).unwrap();
        let mut taken = jobs.clone();
        taken.sort_unstable();
        assert!(taken.into_iter().eq(0..n));
        assert_eq!(total, minutes.iter().zip(&jobs).map(|(row, &job)| row[job]).sum::<i64>());
        assert!(!has_improving_cycle(&minutes, &jobs));
    }
}

#[test]
fn the_check_notices_a_poor_assignment() {
    assert!(has_improving_cycle(&[vec![1, 9, 9], vec![9, 1, 9], vec![9, 9, 1]], &[1, 2, 0]));
}

#[test]
fn runs() {
    example::main().unwrap();
}
