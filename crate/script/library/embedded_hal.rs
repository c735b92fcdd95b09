// The blocking traits of embedded-hal 1.0.

/// What each kind of peripheral has, around an `ErrorKind` of its own.
macro_rules! errors {
    ($unused:tt) => {
        pub trait Error: Debug {
            fn kind(&self) -> ErrorKind;
        }

        impl Error for Infallible {
            fn kind(&self) -> ErrorKind {
                match *self {}
            }
        }

        impl Error for ErrorKind {
            fn kind(&self) -> ErrorKind {
                *self
            }
        }

        pub trait ErrorType {
            type Error: Error;
        }

        impl<T: ErrorType + ?Sized> ErrorType for &mut T {
            type Error = T::Error;
        }
    };
}

pub mod delay {
    pub trait DelayNs {
        fn delay_ns(&mut self, ns: u32);

        fn delay_us(&mut self, us: u32) {
            delay_in_units(self, us, 1_000)
        }

        fn delay_ms(&mut self, ms: u32) {
            delay_in_units(self, ms, 1_000_000)
        }
    }

    fn delay_in_units<D: DelayNs + ?Sized>(delay: &mut D, mut count: u32, unit: u32) {
        let most = u32::MAX / unit;
        while count > most {
            D::delay_ns(delay, most * unit);
            count -= most;
        }
        D::delay_ns(delay, count * unit);
    }

    impl<T: DelayNs + ?Sized> DelayNs for &mut T {
        fn delay_ns(&mut self, ns: u32) {
            T::delay_ns(self, ns)
        }

        fn delay_us(&mut self, us: u32) {
            T::delay_us(self, us)
        }

        fn delay_ms(&mut self, ms: u32) {
            T::delay_ms(self, ms)
        }
    }
}

pub mod digital {
    #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
    pub enum ErrorKind {
        Other,
    }

    errors!(digital);

    impl<T: ErrorType + ?Sized> ErrorType for &T {
        type Error = T::Error;
    }

    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub enum PinState {
        Low,
        High,
    }

    impl From<bool> for PinState {
        fn from(is_high: bool) -> PinState {
            if is_high { PinState::High } else { PinState::Low }
        }
    }

    impl From<PinState> for bool {
        fn from(state: PinState) -> bool {
            state == PinState::High
        }
    }

    impl Not for PinState {
        type Output = PinState;

        fn not(self) -> PinState {
            PinState::from(self == PinState::Low)
        }
    }

    pub trait OutputPin: ErrorType {
        fn set_low(&mut self) -> Result<(), Self::Error>;

        fn set_high(&mut self) -> Result<(), Self::Error>;

        fn set_state(&mut self, state: PinState) -> Result<(), Self::Error> {
            if state == PinState::High { self.set_high() } else { self.set_low() }
        }
    }

    pub trait StatefulOutputPin: OutputPin {
        fn is_set_high(&mut self) -> Result<bool, Self::Error>;

        fn is_set_low(&mut self) -> Result<bool, Self::Error>;

        fn toggle(&mut self) -> Result<(), Self::Error> {
            let state = PinState::from(self.is_set_low()?);
            self.set_state(state)
        }
    }

    pub trait InputPin: ErrorType {
        fn is_high(&mut self) -> Result<bool, Self::Error>;

        fn is_low(&mut self) -> Result<bool, Self::Error>;
    }

    impl<T: OutputPin + ?Sized> OutputPin for &mut T {
        fn set_low(&mut self) -> Result<(), T::Error> {
            T::set_low(self)
        }

        fn set_high(&mut self) -> Result<(), T::Error> {
            T::set_high(self)
        }

        fn set_state(&mut self, state: PinState) -> Result<(), T::Error> {
            T::set_state(self, state)
        }
    }

    impl<T: StatefulOutputPin + ?Sized> StatefulOutputPin for &mut T {
        fn is_set_high(&mut self) -> Result<bool, T::Error> {
            T::is_set_high(self)
        }

        fn is_set_low(&mut self) -> Result<bool, T::Error> {
            T::is_set_low(self)
        }

        fn toggle(&mut self) -> Result<(), T::Error> {
            T::toggle(self)
        }
    }

    impl<T: InputPin + ?Sized> InputPin for &mut T {
        fn is_high(&mut self) -> Result<bool, T::Error> {
            T::is_high(self)
        }

        fn is_low(&mut self) -> Result<bool, T::Error> {
            T::is_low(self)
        }
    }
}

pub mod i2c {
    #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
    pub enum ErrorKind {
        Bus,
        ArbitrationLoss,
        NoAcknowledge(NoAcknowledgeSource),
        Overrun,
        Other,
    }

    #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
    pub enum NoAcknowledgeSource {
        Address,
        Data,
        Unknown,
    }

    errors!(i2c);

    pub trait AddressMode: 'static {}

    pub type SevenBitAddress = u8;
    pub type TenBitAddress = u16;

    impl AddressMode for u8 {}
    impl AddressMode for u16 {}

    #[derive(Debug, PartialEq, Eq)]
    pub enum Operation<'a> {
        Read(&'a mut [u8]),
        Write(&'a [u8]),
    }

    pub trait I2c<A: AddressMode = u8>: ErrorType {
        fn transaction(
            &mut self,
            address: A,
            operations: &mut [Operation<'_>],
        ) -> Result<(), Self::Error>;

        fn read(&mut self, address: A, read: &mut [u8]) -> Result<(), Self::Error> {
            self.transaction(address, &mut [Operation::Read(read)])
        }

        fn write(&mut self, address: A, write: &[u8]) -> Result<(), Self::Error> {
            self.transaction(address, &mut [Operation::Write(write)])
        }

        fn write_read(
            &mut self,
            address: A,
            write: &[u8],
            read: &mut [u8],
        ) -> Result<(), Self::Error> {
            self.transaction(address, &mut [Operation::Write(write), Operation::Read(read)])
        }
    }

    impl<A: AddressMode, T: I2c<A> + ?Sized> I2c<A> for &mut T {
        fn transaction(
            &mut self,
            address: A,
            operations: &mut [Operation<'_>],
        ) -> Result<(), T::Error> {
            T::transaction(self, address, operations)
        }

        fn read(&mut self, address: A, read: &mut [u8]) -> Result<(), T::Error> {
            T::read(self, address, read)
        }

        fn write(&mut self, address: A, write: &[u8]) -> Result<(), T::Error> {
            T::write(self, address, write)
        }

        fn write_read(
            &mut self,
            address: A,
            write: &[u8],
            read: &mut [u8],
        ) -> Result<(), T::Error> {
            T::write_read(self, address, write, read)
        }
    }
}

pub mod spi {
    #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
    pub enum ErrorKind {
        Overrun,
        ModeFault,
        FrameFormat,
        ChipSelectFault,
        Other,
    }

    errors!(spi);

    #[derive(Debug, PartialEq, Eq)]
    pub enum Operation<'a, W: 'static> {
        Read(&'a mut [W]),
        Write(&'a [W]),
        Transfer(&'a mut [W], &'a [W]),
        TransferInPlace(&'a mut [W]),
        DelayNs(u32),
    }

    pub trait SpiDevice<W: Copy + 'static = u8>: ErrorType {
        fn transaction(&mut self, operations: &mut [Operation<'_, W>]) -> Result<(), Self::Error>;

        fn read(&mut self, read: &mut [W]) -> Result<(), Self::Error> {
            self.transaction(&mut [Operation::Read(read)])
        }

        fn write(&mut self, write: &[W]) -> Result<(), Self::Error> {
            self.transaction(&mut [Operation::Write(write)])
        }

        fn transfer(&mut self, read: &mut [W], write: &[W]) -> Result<(), Self::Error> {
            self.transaction(&mut [Operation::Transfer(read, write)])
        }

        fn transfer_in_place(&mut self, words: &mut [W]) -> Result<(), Self::Error> {
            self.transaction(&mut [Operation::TransferInPlace(words)])
        }
    }

    impl<W: Copy + 'static, T: SpiDevice<W> + ?Sized> SpiDevice<W> for &mut T {
        fn transaction(&mut self, operations: &mut [Operation<'_, W>]) -> Result<(), T::Error> {
            T::transaction(self, operations)
        }

        fn read(&mut self, read: &mut [W]) -> Result<(), T::Error> {
            T::read(self, read)
        }

        fn write(&mut self, write: &[W]) -> Result<(), T::Error> {
            T::write(self, write)
        }

        fn transfer(&mut self, read: &mut [W], write: &[W]) -> Result<(), T::Error> {
            T::transfer(self, read, write)
        }

        fn transfer_in_place(&mut self, words: &mut [W]) -> Result<(), T::Error> {
            T::transfer_in_place(self, words)
        }
    }

    pub trait SpiBus<W: Copy + 'static = u8>: ErrorType {
        fn read(&mut self, words: &mut [W]) -> Result<(), Self::Error>;

        fn write(&mut self, words: &[W]) -> Result<(), Self::Error>;

        fn transfer(&mut self, read: &mut [W], write: &[W]) -> Result<(), Self::Error>;

        fn transfer_in_place(&mut self, words: &mut [W]) -> Result<(), Self::Error>;

        fn flush(&mut self) -> Result<(), Self::Error>;
    }
}
