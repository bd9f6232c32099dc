//! Primes, for table sizes and moduli.

/// Tests by trial division, whose √n steps are negligible beside filling a table of n slots.
pub(super) fn is_prime(n: usize) -> bool {
    n >= 2 && (2..=n.isqrt()).all(|divisor| n % divisor != 0)
}

/// The first prime among `start`, `start + step`, and so on.
pub(super) fn first_prime(start: usize, step: usize) -> usize {
    (start..=usize::MAX)
        .step_by(step)
        .find(|&n| is_prime(n))
        .expect("capacity overflow")
}
