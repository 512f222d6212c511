"""Works out what must hold in any step, from the step itself and those before it."""
