package loopdesk.core.base;

/** Bad input from the user or a file. The message names the cause and, where it can, the remedy. */
public class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public InputException(String message) {
    super(message);
  }

  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
