package loopdesk.core.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import loopdesk.core.base.Internal;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Kind;
import loopdesk.core.db.Mode;
import loopdesk.core.db.Role;
import loopdesk.core.db.Variable;
import loopdesk.core.plc.Addresses;
import loopdesk.core.plc.Placement;
import loopdesk.core.trend.Archive;
import loopdesk.core.trend.Channel;
import loopdesk.core.trend.Samples;
import loopdesk.core.tuning.OperatingPoint;
import loopdesk.core.tuning.Prediction;
import loopdesk.core.tuning.Recording;
import loopdesk.core.tuning.TunedBlock;
import org.jspecify.annotations.Nullable;

/** Finds a measured setpoint response that the earlier parameters are known to have given. */
@Internal
public final class Earlier {
  private static final int MOST_CHANGES = 200;
  private static final long MOST_MICROS = 12 * 3_600_000_000L;

  /** How far a recorded output may be from the block's own answer, as a share of its movement. */
  private static final double ALIKE = 0.2;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Signal(double[] time, double[] values) {
    int size() {
      return time.length;
    }
  }

  private Earlier() {}

  /**
   * From a trend, whose log of the settings tells when the loop was in automatic with those of
   * {@code old}. Blocks.
   *
   * @param name the loop's in a simulator's trend
   */
  public static Optional<SetpointResponse> in(
      Archive archive, Placement place, String name, Instance old) {
    List<Channel> channels = archive.channels();
    ToIntFunction<Optional<Variable>> number =
        variable ->
            channels.stream()
                .map(Channel::address)
                .toList()
                .indexOf(variable.flatMap(place::home).map(Addresses::format).orElse("?"));
    int setpoint = number.applyAsInt(old.type().role(Role.SETPOINT));
    int value = number.applyAsInt(old.type().role(Role.PROCESS_VALUE));
    int output = number.applyAsInt(Watch.outputOf(old.type()));
    if (setpoint < 0 || value < 0) {
      return Optional.empty();
    }
    long end = archive.extent().to();
    NavigableMap<Long, Boolean> usable =
        log(archive, end, Set.of(name, place.location().toString()), old);
    if (usable.isEmpty()) {
      return Optional.empty();
    }
    long start = Math.max(usable.firstKey(), end - MOST_MICROS);
    Signal values = signal(archive, value, start, end);
    double[] setpoints = held(signal(archive, setpoint, start, end), values);
    double[] outputs =
        output < 0
            ? Curves.of(values.size(), i -> Double.NaN)
            : held(signal(archive, output, start, end), values);
    List<Sample> samples = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      double time = values.time()[i];
      samples.add(
          usable.floorEntry(Math.round(time * 1e6)).getValue()
              ? Sample.of(time, setpoints[i], values.values()[i], outputs[i], null)
              : Sample.spoilt(time, Conclusion.RETUNED));
    }
    return best(samples, TunedBlock.find(old).orElse(null), any -> true);
  }

  /** From each change of the settings on, whether they are the old ones, in automatic. */
  private static NavigableMap<Long, Boolean> log(
      Archive archive, long end, Set<String> names, Instance old) {
    List<Variable> settings =
        old.type().variables().stream().filter(each -> each.kind().isSetting()).toList();
    Map<Variable, Double> parameters =
        old.values(
            settings.stream()
                .filter(each -> each.kind() == Kind.PARAMETER)
                .filter(each -> !old.type().operation().isOperators(each))
                .toList());
    NavigableMap<Long, Boolean> log = new TreeMap<>();
    for (long time = end; log.size() < MOST_CHANGES; time = log.firstKey() - 1) {
      Archive.Parameters entry =
          archive.parametersAt(time).stream()
              .filter(each -> names.contains(each.loop()) && each.type().equals(old.type().name()))
              .findFirst()
              .orElse(null);
      if (entry == null || entry.time() > time) {
        break;
      }
      Instance then = old.copy();
      settings.forEach(each -> then.set(each, entry.values().path(each.name()).asDouble()));
      log.put(entry.time(), then.mode() == Mode.AUTOMATIC && Watch.holds(then, parameters));
    }
    return log;
  }

  private static Signal signal(Archive archive, int number, long from, long to) {
    DoubleStream.Builder times = DoubleStream.builder();
    DoubleStream.Builder values = DoubleStream.builder();
    for (Samples samples = archive.samples(number, from, to); samples.next(); ) {
      times.add(samples.time() / 1e6);
      values.add(samples.value());
    }
    return new Signal(times.build().toArray(), values.build().toArray());
  }

  /** Signals of one loop are read in the same sweep, so one without a sample there is unknown. */
  private static double[] held(Signal signal, Signal on) {
    return Curves.of(
        on.size(),
        i -> {
          int at = Arrays.binarySearch(signal.time(), on.time()[i]);
          return at < 0 ? Double.NaN : signal.values()[at];
        });
  }

  /**
   * From a recording that says nothing of its parameters. It counts only if its output is what the
   * old block answers to its setpoint and process variable.
   */
  public static Optional<SetpointResponse> in(Recording recording, TunedBlock old) {
    List<Sample> samples = new ArrayList<>();
    double longest = 5 * recording.step();
    for (int i = 0; i < recording.setpoint().length; i++) {
      double time = recording.time()[i];
      double interval = i == 0 ? 0 : time - recording.time()[i - 1];
      boolean manual = recording.manual().length > 0 && recording.manual()[i] != 0;
      samples.add(
          manual || interval < 0 || interval > longest
              ? Sample.spoilt(time, Conclusion.GAP)
              : Sample.of(
                  time,
                  recording.setpoint()[i],
                  recording.output()[i],
                  recording.input()[i],
                  null));
    }
    return best(samples, old, measurement -> isAnswerOf(old, measurement));
  }

  private static boolean isAnswerOf(TunedBlock old, Measurement measurement) {
    SetpointResponse seen = measurement.response().until(measurement.provenAlone());
    // A motor valve's recorded travel has no origin.
    double rest = old.isStepController() ? 50 : measurement.output();
    if (!Double.isFinite(rest)) {
      return false;
    }
    double[] answer =
        Prediction.answer(
            old,
            new OperatingPoint(rest, seen.from()),
            seen.from() + seen.size(),
            seen.time(),
            Curves.of(seen.time().length, i -> seen.from() + seen.size() * seen.share()[i]));
    double[] moved = Curves.of(answer.length, i -> seen.output()[i] - measurement.output());
    double[] left = Curves.of(answer.length, i -> answer[i] - rest - moved[i]);
    int width = Math.max(3, seen.risen() / 4);
    return Curves.rms(Curves.smooth(left, width)) < ALIKE * Curves.rms(moved);
  }

  /** The latest that was seen to settle, or else the longest. */
  private static Optional<SetpointResponse> best(
      List<Sample> samples, @Nullable TunedBlock block, Predicate<Measurement> counts) {
    List<SetpointResponse> found = new ArrayList<>();
    for (Episode episode : Episode.in(samples)) {
      Measurement measurement = Measurement.of(episode, block);
      if (measurement.flaw() == null && episode.after().size() >= 20 && counts.test(measurement)) {
        found.add(0, measurement.response().until(measurement.provenAlone()));
      }
    }
    return found.stream()
        .filter(SetpointResponse::isSettled)
        .findFirst()
        .or(() -> found.stream().max(Comparator.comparingDouble(SetpointResponse::seconds)));
  }
}
