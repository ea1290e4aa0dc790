package loopdesk.app.tuning;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleObjectProperty;
import loopdesk.app.ui.Ui;
import loopdesk.core.table.Signal;
import loopdesk.core.table.Trace;
import loopdesk.core.tuning.Steps;
import org.jspecify.annotations.Nullable;

/** The signals on the picture, the stretch on show, and what has been picked. FX thread only. */
final class SignalChoice {
  final ObjectProperty<@Nullable Trace> trace = new SimpleObjectProperty<>();
  final ObjectProperty<Picks> picks = new SimpleObjectProperty<>(Picks.NONE);

  /** What goes into the fit. */
  final ObjectProperty<Interval> range = new SimpleObjectProperty<>(Interval.ALL);

  /** The range on the picture, which runs ahead while a key or the mouse moves it. */
  final ObjectProperty<Interval> marked = new SimpleObjectProperty<>(Interval.ALL);

  final ObjectProperty<Interval> view = new SimpleObjectProperty<>(new Interval(0, 1));

  /** Those that match the search, the guessed ones first. */
  final ObjectProperty<List<Signal>> listed = new SimpleObjectProperty<>(List.of());

  /** The index of the top one on show, and of the one that the keys act on. */
  final IntegerProperty top = new SimpleIntegerProperty();

  final IntegerProperty current = new SimpleIntegerProperty();

  /** How many there is room for. */
  final IntegerProperty room = new SimpleIntegerProperty(1);

  private List<Signal> ordered = List.of();
  private Interval whole = new Interval(0, 1);
  private boolean setpointPicked;

  SignalChoice() {
    Ui.onChange(() -> marked.set(range.get()), range);
    Ui.onChange(() -> scrollTo(top.get()), room);
  }

  /** Starts afresh. */
  void show(@Nullable Trace signals, Picks guessed) {
    List<Signal> all = signals == null ? List.of() : signals.signals();
    DoubleSummaryStatistics ends =
        all.stream()
            .filter(one -> one.size() > 0)
            .flatMapToDouble(one -> DoubleStream.of(one.time()[0], one.time()[one.size() - 1]))
            .summaryStatistics();
    double start = ends.getCount() == 0 ? 0 : ends.getMin();
    whole = new Interval(start, ends.getMax() > start ? ends.getMax() : start + 1);
    ordered =
        Stream.concat(
                Stream.of(guessed.output(), guessed.setpoint(), guessed.input())
                    .filter(Objects::nonNull),
                all.stream())
            .distinct()
            .toList();
    setpointPicked = false;
    trace.set(signals);
    range.set(Interval.ALL);
    view.set(whole);
    picks.set(guessed);
    search("");
  }

  void search(String words) {
    String wanted = words.strip().toLowerCase(Locale.ROOT);
    top.set(0);
    current.set(0);
    listed.set(
        ordered.stream()
            .filter(one -> one.heading().label().toLowerCase(Locale.ROOT).contains(wanted))
            .toList());
  }

  /** Those on show. */
  List<Signal> lanes() {
    return listed.get().stream().skip(top.get()).limit(room.get()).toList();
  }

  void scrollTo(int index) {
    top.set(Math.max(0, Math.min(listed.get().size() - room.get(), index)));
    current.set(Math.max(top.get(), Math.min(top.get() + room.get() - 1, current.get())));
  }

  void goTo(int index) {
    int next = Math.max(0, Math.min(listed.get().size() - 1, index));
    scrollTo(Math.max(next - room.get() + 1, Math.min(next, top.get())));
    current.set(next);
  }

  /** A second time takes the setpoint away, since it is the only part that can stay empty. */
  void pick(Picks.Part part, Signal signal) {
    boolean setpoint = part == Picks.Part.SETPOINT;
    setpointPicked |= setpoint;
    picks.set(
        picks.get().with(part, setpoint && signal.equals(picks.get().setpoint()) ? null : signal));
  }

  /** Unless the user has decided. */
  void suggestSetpoint(@Nullable Signal signal) {
    if (!setpointPicked) {
      picks.set(picks.get().with(Picks.Part.SETPOINT, signal));
    }
  }

  Interval whole() {
    return whole;
  }

  /** To no more digits than the picture resolves. Ends at or beyond the recording's stay open. */
  void mark(double one, double other) {
    BigDecimal grain = BigDecimal.valueOf(Steps.round(view.get().length() / 2000));
    DoubleUnaryOperator round =
        time ->
            time <= whole.from()
                ? Double.NEGATIVE_INFINITY
                : time >= whole.to()
                    ? Double.POSITIVE_INFINITY
                    : BigDecimal.valueOf(time)
                        .divide(grain, 0, RoundingMode.HALF_UP)
                        .multiply(grain)
                        .doubleValue();
    Interval next = Interval.between(round.applyAsDouble(one), round.applyAsDouble(other));
    if (next.from() < next.to()) {
      marked.set(next);
    }
  }

  /** The marked range is the one to fit. */
  void settle() {
    range.set(marked.get());
  }

  /** Makes the view so many times as long, round the moment at this share of it. */
  void zoom(double factor, double share) {
    double length = Math.max(whole.length() * 1e-6, view.get().length() * factor);
    look(view.get().at(share) - share * length, length);
  }

  void pan(double share) {
    look(view.get().at(share), view.get().length());
  }

  void zoomToRange() {
    Interval used = range.get().cutTo(whole);
    if (used.length() > 0) {
      look(used.at(-0.1), 1.2 * used.length());
    }
  }

  private void look(double from, double length) {
    double start = Math.max(whole.from(), Math.min(whole.to() - length, from));
    view.set(length >= whole.length() ? whole : new Interval(start, start + length));
  }
}
