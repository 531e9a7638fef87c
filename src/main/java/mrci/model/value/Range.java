package mrci.model.value;

/** A parameter that is searched, with its bounds and a value at which to start. */
public record Range(String name, double lower, double upper, double typical) {}
