package loopdesk.app.ui;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import javafx.application.Platform;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.css.PseudoClass;
import javafx.geometry.Pos;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import loopdesk.core.base.Internal;
import org.jspecify.annotations.Nullable;

/**
 * A text field over a value that may change underneath it. What the user is typing is never
 * overwritten. Enter takes the entry, Escape drops it, and a refused one stays with its reason.
 */
public final class ValueField extends TextField {
  private static final PseudoClass REFUSED = PseudoClass.getPseudoClass("refused");

  private final Function<String, Optional<String>> enter;
  private final ReadOnlyStringWrapper refusal = new ReadOnlyStringWrapper("");
  private String value = "";
  private String brief = "";
  private String exact = "";

  /**
   * Makes the field.
   *
   * @param enter takes an entry, or gives the reason why not
   * @param takeOnLeaving whether moving on takes the entry too; else it is dropped
   */
  public ValueField(Function<String, Optional<String>> enter, boolean takeOnLeaving) {
    this.enter = enter;
    getStyleClass().add("value-field");
    setAlignment(Pos.CENTER_RIGHT);
    setOnAction(event -> commit());
    setOnKeyPressed(
        event -> {
          if (event.getCode() == KeyCode.ESCAPE && isTyped()) {
            event.consume();
            drop();
          }
        });
    addEventFilter(KeyEvent.KEY_PRESSED, this::passOnUndo);
    focusedProperty()
        .addListener(
            (property, before, focused) -> {
              // Switching to another window, such as the help, is not moving on.
              boolean movedOn =
                  !focused
                      && (getScene() == null
                          || !equals(getScene().getFocusOwner())
                          || getScene().getWindow().isFocused());
              if (movedOn && takeOnLeaving) {
                commit();
              } else if (movedOn) {
                drop();
              } else if (focused) {
                Platform.runLater(this::selectUntouched);
              }
              showValue(brief, exact);
            });
    refusal.addListener(
        (property, before, reason) -> {
          pseudoClassStateChanged(REFUSED, !reason.isEmpty());
          setAccessibleHelp(reason);
        });
  }

  /** A field that takes any text, and then calls {@code changed}. */
  public static ValueField ofText(Runnable changed) {
    AtomicReference<@Nullable ValueField> self = new AtomicReference<>();
    ValueField field =
        new ValueField(
            text -> {
              Objects.requireNonNull(self.get()).showValue(text);
              changed.run();
              return Optional.empty();
            },
            true);
    self.set(field);
    return field;
  }

  /** Why the last entry was refused, or empty. */
  public ReadOnlyStringProperty refusal() {
    return refusal.getReadOnlyProperty();
  }

  /** Whether it holds an entry that has not been taken. */
  public boolean isTyped() {
    return !getText().equals(value);
  }

  public void showValue(String text) {
    showValue(text, text);
  }

  /**
   * Shows a rounded value, but all its digits while it has the focus, so that an edit keeps them.
   */
  @Internal
  public void showValue(String rounded, String inFull) {
    brief = rounded;
    exact = inFull;
    String text = isFocused() ? inFull : rounded;
    boolean typed = isTyped();
    value = text;
    if (!typed && isTyped()) {
      setText(text);
      selectUntouched();
    }
  }

  /** Takes what has been typed; false if it is refused. */
  public boolean commit() {
    String typed = getText();
    if (!isTyped()) {
      refusal.set("");
      return true;
    }
    setText(value);
    refusal.set(enter.apply(typed).orElse(""));
    if (!refusal.get().isEmpty()) {
      setText(typed);
    }
    selectUntouched();
    return refusal.get().isEmpty();
  }

  public void drop() {
    setText(value);
    refusal.set("");
    selectUntouched();
  }

  /** With nothing typed, undo and redo are the window's; a text field would keep them to itself. */
  private void passOnUndo(KeyEvent event) {
    if (!isTyped()
        && event.isShortcutDown()
        && (event.getCode() == KeyCode.Z || event.getCode() == KeyCode.Y)) {
      event.consume();
      Map.copyOf(getScene().getAccelerators())
          .forEach(
              (keys, action) -> {
                if (keys.match(event)) {
                  action.run();
                }
              });
    }
  }

  private void selectUntouched() {
    if (isFocused() && (!isTyped() || !refusal.get().isEmpty())) {
      selectAll();
    }
  }
}
