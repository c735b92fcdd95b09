//! Slices, copies, stops and steps.

use busyflag_mcu::{Halt, Machine, Program, Setup, Stop, Stops};

use crate::support::{Rig, build};

#[test]
fn slices_and_copies_change_nothing() {
    let fresh = Rig::c(include_str!("../programs/peripherals.c"));
    let (whole, mut sliced) = (fresh.clone().finish(), fresh);
    let mut random = fastrand::Rng::with_seed(1);
    while sliced.run(sliced.machine.cycle() + random.u64(1..300)) == Stop::Time {
        sliced.machine = sliced.machine.clone();
    }
    assert_eq!((&sliced.probe, sliced.machine.ram()), (&whole.probe, whole.machine.ram()));
    assert_eq!(sliced.machine.cycle(), whole.machine.cycle());
}

#[test]
fn a_stop_is_made_each_time_and_whatever_the_slices() {
    for slice in [1, 2, 1000] {
        let mut rig = Rig::assembly("1: inc r20; cpi r20, 3; brne 1b");
        let (stops, mut seen) = (Stops::from_iter([0, 0x1_0000]), Vec::new());
        loop {
            match rig.machine.run_to(rig.machine.cycle() + slice, &stops, &mut ()) {
                Stop::Address => seen.push((rig.machine.cycle(), rig.r(20))),
                Stop::Time => {}
                stop => break assert_eq!(stop, Stop::Halted(Halt::Loop)),
            }
        }
        assert_eq!(seen, [(0, 0), (4, 1), (8, 2)]);
    }
}

#[test]
fn steps_go_through_start_up_sleep_and_interrupts() {
    let elf = build::assembly(
        "rjmp 9f; .org TIMER0_OVF_vect_num * 4; reti
         9: put TIMSK0, 1; sts TCCR0B, r16; sts SMCR, r16; sei; sleep; nop",
    );
    let mut machine = Machine::new(&Program::load(&elf).unwrap(), Setup::default());
    let steps = std::iter::repeat_with(|| {
        assert_eq!(machine.step(&mut ()), Stop::Time);
        (machine.address(), machine.calls().len())
    });
    let expected =
        [0, 66, 68, 72, 76, 80, 82, 84, 64, 84, 86].map(|at| (at, usize::from(at == 64)));
    assert_eq!(steps.take(11).collect::<Vec<_>>(), expected);
}

#[test]
fn the_calls_stay_right_through_longjmp() {
    let rig = Rig::c(
        "#include <setjmp.h>
         jmp_buf back;
         __attribute__((noinline)) void mark(void) { PINB = 1; }
         __attribute__((noinline)) void deep(volatile char n) { mark(); n ? deep(n - 1) : longjmp(back, 1); n++; }
         int main(void) { if (!setjmp(back)) deep(2); mark(); return 0; }",
    );
    let depths: Vec<_> = rig.finish().probe.stacks.iter().map(Vec::len).collect();
    assert_eq!(depths, [4, 5, 6, 3]);
}
