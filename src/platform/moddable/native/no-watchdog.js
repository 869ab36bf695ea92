// For the boards that watchdog.c does not know.
export default undefined;
