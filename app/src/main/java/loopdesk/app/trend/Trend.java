package loopdesk.app.trend;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongSupplier;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import loopdesk.app.session.Workspace;
import loopdesk.app.ui.Dialogs;
import loopdesk.app.ui.Latest;
import loopdesk.app.ui.Ui;
import loopdesk.core.report.Scale;
import loopdesk.core.trend.Archive;
import loopdesk.core.trend.RecorderSettings;
import loopdesk.core.trend.RecorderSettings.Curve;
import org.jspecify.annotations.Nullable;

/**
 * What is on show of an archive, be it still growing: the stretch of time, the curves and the
 * cursors. FX thread only.
 */
public final class Trend {
  private static final long SHORTEST_SPAN = 10_000;
  private static final long LONGEST_SPAN = 400 * 86_400_000_000L;
  private static final int SHOWN_AT_FIRST = 8;

  final Workspace workspace;
  final ObjectProperty<RecorderSettings> settings;
  final ObjectProperty<@Nullable Frame> frame = new SimpleObjectProperty<>();
  final ObjectProperty<@Nullable Archive> archive = new SimpleObjectProperty<>();
  final ObjectProperty<Frame.@Nullable Overlay> overlay = new SimpleObjectProperty<>();

  /** None, or the times of A and B. */
  final ObjectProperty<List<Long>> cursors = new SimpleObjectProperty<>(List.of());

  final BooleanProperty following = new SimpleBooleanProperty(true);
  final StringProperty problem = new SimpleStringProperty("");

  /** The signal whose plot is the tallest, where several loops share the trend; else empty. */
  final StringProperty main = new SimpleStringProperty("");

  /** Whether the axis shows the time of day, and not the time since the start. */
  final BooleanProperty timeOfDay = new SimpleBooleanProperty(true);

  private final String name;
  private final Latest loader;
  private final Set<String> hidden = new HashSet<>();
  private Runnable freshen = () -> {};
  private LongSupplier now = () -> 0;
  private long from;
  private long span;
  private int columns = 1000;

  Trend(Workspace workspace, String name, RecorderSettings first) {
    this.workspace = workspace;
    this.name = name;
    loader = new Latest(workspace.jobs());
    settings = new SimpleObjectProperty<>(first);
    span = first.windowMillis() * 1000;
    first.curves().stream().skip(SHOWN_AT_FIRST).map(Curve::name).forEach(hidden::add);
    Ui.onChange(this::refresh, settings, archive, overlay, cursors, following);
  }

  public String name() {
    return name;
  }

  /** Empty until the recording has begun. */
  public Optional<Archive> archive() {
    return Optional.ofNullable(archive.get());
  }

  /** Between the cursors if they are on, else what is on show. */
  public Archive.Extent range() {
    List<Long> both = cursors.get();
    return both.isEmpty()
        ? new Archive.Extent(from, from + span)
        : new Archive.Extent(Collections.min(both), Collections.max(both));
  }

  /** Cursor A; without cursors, the newest sample on show. */
  long pointOfInterest() {
    Frame shown = Objects.requireNonNull(frame.get());
    return cursors.get().stream()
        .findFirst()
        .orElse(Math.min(shown.extent().to(), shown.view().to()));
  }

  /**
   * Both run off the FX thread before each frame: {@code flush} puts the newest samples into the
   * archive, and {@code clock} keeps the view moving while none come.
   */
  void setLive(Runnable flush, LongSupplier clock) {
    freshen = flush;
    now = clock;
  }

  long span() {
    return span;
  }

  void setColumns(int value) {
    columns = Math.max(100, value);
  }

  /** Reads the next frame. */
  void refresh() {
    Archive source = archive.get();
    if (source == null) {
      return;
    }
    Frame.Request request =
        new Frame.Request(
            source,
            settings.get().curves(),
            Set.copyOf(hidden),
            following.get() ? null : from,
            span,
            columns,
            cursors.get(),
            overlay.get());
    Frame before = frame.get();
    loader.run(
        () -> {
          freshen.run();
          return Frame.load(request, now.getAsLong(), before);
        },
        loaded -> {
          if (source.equals(archive.get())) {
            problem.set("");
            from = following.get() ? loaded.view().from() : from;
            frame.set(loaded);
          }
        },
        failure -> {
          // An archive that has been closed meanwhile is no failure.
          if (source.equals(archive.get()) && Objects.equals(request.overlay(), overlay.get())) {
            problem.set(Dialogs.explain(failure));
          }
        });
  }

  void show(long start, long length) {
    span = bounded(length);
    Frame shown = frame.get();
    // Some of the recording always stays in sight.
    from =
        shown == null
            ? start
            : Math.max(
                shown.extent().from() - span * 9 / 10,
                Math.min(start, shown.extent().to() - span / 10));
    following.set(false);
    refresh();
  }

  /** A live trend that follows its newest sample goes on doing so. */
  void zoom(double factor, double aboutShare) {
    long length = bounded(Math.round(span * factor));
    if (following.get()) {
      span = length;
      refresh();
    } else {
      show(from + Math.round((span - length) * aboutShare), length);
    }
  }

  private static long bounded(long length) {
    return Math.max(SHORTEST_SPAN, Math.min(LONGEST_SPAN, length));
  }

  void pan(double share) {
    show(from + Math.round(share * span), span);
  }

  void showAll() {
    Optional.ofNullable(frame.get())
        .map(Frame::extent)
        .ifPresent(all -> show(all.from(), all.to() - all.from()));
  }

  void setWindow(long millis) {
    zoom(millis * 1000.0 / span, 0.5);
    settings.set(settings.get().withTimes(settings.get().periodMillis(), millis));
  }

  void toggleCursors() {
    Frame shown = frame.get();
    if (!cursors.get().isEmpty() || shown == null) {
      cursors.set(List.of());
      return;
    }
    long start = Math.max(from, shown.extent().from());
    long length = Math.min(from + span, shown.extent().to()) - start;
    following.set(false);
    cursors.set(List.of(start + length / 4, start + length * 3 / 4));
  }

  void moveCursor(int which, long time) {
    List<Long> moved = new ArrayList<>(cursors.get());
    moved.set(which, time);
    cursors.set(List.copyOf(moved));
  }

  /**
   * Gives a signal the tallest plot. If it is hidden, its loop's curves take the place of others.
   */
  void favour(String signal) {
    List<Curve> curves = settings.get().curves();
    if (!signal.equals(main.get())
        && curves.stream()
            .anyMatch(curve -> curve.signal().equals(signal) && hidden.contains(curve.name()))) {
      String loop = signal.substring(0, signal.indexOf('.') + 1);
      hidden.clear();
      curves.stream()
          .sorted(Comparator.comparing(curve -> !curve.signal().startsWith(loop)))
          .skip(SHOWN_AT_FIRST)
          .map(Curve::name)
          .forEach(hidden::add);
      refresh();
    }
    main.set(signal);
  }

  void setShown(String curve, boolean shown) {
    if (shown ? hidden.remove(curve) : hidden.add(curve)) {
      refresh();
    }
  }

  /** Gives these curves a range, or with null an automatic one. */
  void setRange(List<Frame.Track> tracks, @Nullable Scale range) {
    List<String> names = tracks.stream().map(track -> track.curve().name()).toList();
    settings.set(
        settings
            .get()
            .withCurves(
                settings.get().curves().stream()
                    .map(
                        curve ->
                            names.contains(curve.name())
                                ? new Curve(
                                    curve.signal(),
                                    curve.name(),
                                    curve.colour(),
                                    range == null ? null : range.low(),
                                    range == null ? null : range.high())
                                : curve)
                    .toList()));
  }

  /** Lays an archive over this one, or with null takes it away; the trend owns it. */
  void setOverlay(Frame.@Nullable Overlay next) {
    Frame.Overlay before = overlay.get();
    overlay.set(next);
    if (before != null && (next == null || !next.archive().equals(before.archive()))) {
      workspace.jobs().executor().execute(before.archive()::close);
    }
  }

  /** Lets go of the archive, which its owner closes. */
  void close() {
    archive.set(null);
    setOverlay(null);
  }
}
