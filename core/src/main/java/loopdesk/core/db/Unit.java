package loopdesk.core.db;

/** The unit of a variable. TIME variables carry theirs in the literal. */
public enum Unit {
  NONE(""),
  /** Per cent or a physical unit, shared by setpoint and process variable. */
  PROCESS("PV"),
  /** Per cent or a physical unit, shared by the manipulated-value branch. */
  OUTPUT("%"),
  PERCENT("%"),
  /** Output per unit of the process variable. */
  GAIN("%/PV"),
  /** Process variable per unit of output. */
  PROCESS_GAIN("PV/%"),
  PROCESS_RATE("PV/s"),
  /** An analog value, with 27648 as 100 %. */
  COUNTS("/27648"),
  SECONDS("s"),
  MILLISECONDS("ms");

  private final String symbol;

  Unit(String symbol) {
    this.symbol = symbol;
  }

  /** The symbol, given the loop's own unit of the process variable; empty if that is not known. */
  public String symbol(String processUnit) {
    return processUnit.isBlank() && this != PROCESS
        ? symbol
        : symbol.replace("PV", processUnit.strip());
  }
}
