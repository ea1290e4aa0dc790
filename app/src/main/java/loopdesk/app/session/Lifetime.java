package loopdesk.app.session;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import javafx.beans.value.ChangeListener;
import javafx.beans.value.ObservableValue;
import loopdesk.core.base.Internal;

/** What screens hang on a loop or a connection: their own state, a say in closing, and clean-up. */
public final class Lifetime {
  private final Map<Class<?>, Object> attachments = new HashMap<>();
  private final List<BooleanSupplier> guards = new ArrayList<>();
  private final List<Runnable> cleanUps = new ArrayList<>();

  /** The one object of this class that belongs here, made on first use. */
  public <T> T attachment(Class<T> type, Supplier<T> create) {
    if (!attachments.containsKey(type)) {
      attachments.put(type, create.get());
    }
    return type.cast(Objects.requireNonNull(attachments.get(type)));
  }

  public <T> Optional<T> find(Class<T> type) {
    return Optional.ofNullable(attachments.get(type)).map(type::cast);
  }

  /** Asked before closing; it may ask the user, and false keeps things open. */
  public void guard(BooleanSupplier mayClose) {
    guards.add(mayClose);
  }

  /** Runs on the FX thread at the end, before a connection's CPU is closed. */
  public void onClose(Runnable cleanUp) {
    cleanUps.add(cleanUp);
  }

  /** Calls the listener on each change, until the end. */
  public <T> void watch(ObservableValue<T> value, Runnable listener) {
    ChangeListener<T> added = (observed, before, now) -> listener.run();
    value.addListener(added);
    onClose(() -> value.removeListener(added));
  }

  boolean mayClose() {
    return List.copyOf(guards).stream().allMatch(BooleanSupplier::getAsBoolean);
  }

  /** Ends it. Loops and connections end their own. */
  @Internal
  public void close() {
    List<Runnable> due = List.copyOf(cleanUps);
    cleanUps.clear();
    guards.clear();
    due.forEach(Runnable::run);
  }
}
