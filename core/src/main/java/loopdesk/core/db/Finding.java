package loopdesk.core.db;

/** Something worth telling the user about a variable, in plain words. */
public record Finding(Severity severity, String variable, String message) {
  /** From most to least serious. */
  public enum Severity {
    ERROR,
    WARNING,
    INFO
  }

  public static Finding error(Variable variable, String message) {
    return new Finding(Severity.ERROR, variable.name(), message);
  }

  public static Finding warning(Variable variable, String message) {
    return new Finding(Severity.WARNING, variable.name(), message);
  }

  public static Finding info(Variable variable, String message) {
    return new Finding(Severity.INFO, variable.name(), message);
  }
}
