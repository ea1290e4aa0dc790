package loopdesk.core.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Progress;
import loopdesk.core.health.LoopData;
import loopdesk.core.health.LoopHealth;
import loopdesk.core.health.Track;
import loopdesk.core.multiloop.CascadeFit;
import loopdesk.core.table.Heading;
import loopdesk.core.table.Signal;
import loopdesk.core.table.Trace;
import loopdesk.core.tuning.Recording;

/** A loop's samples in the forms that tuning takes. */
@Internal
public final class Excerpts {
  public static final String OUTPUT = "OP";
  public static final String VALUE = "Process variable";

  private Excerpts() {}

  /** One stretch, in time from the start of the record, with headings that tuning recognises. */
  public static Trace trace(LoopData data, LoopHealth.Period period) {
    int from =
        (int)
            Math.max(
                0, Math.min(data.size(), Math.rint((period.from() - data.start()) / data.step())));
    int to =
        (int)
            Math.max(
                from,
                Math.min(data.size(), Math.rint((period.to() - data.start()) / data.step()) + 1));
    double[] time = Arrays.copyOfRange(times(data), from, to);
    List<Signal> signals = new ArrayList<>();
    BiConsumer<String, double[]> add =
        (name, values) -> {
          if (values.length > 0) {
            signals.add(
                new Signal(
                    new Heading(signals.size() + 2, name, "", List.of()),
                    time,
                    Arrays.copyOfRange(values, from, to),
                    List.of()));
          }
        };
    add.accept(OUTPUT, data.output());
    add.accept(VALUE, data.value());
    add.accept("Setpoint", data.setpoint());
    add.accept("Manual", data.manual());
    return Trace.of(signals, null);
  }

  private static double[] times(LoopData data) {
    return IntStream.range(0, data.size()).mapToDouble(i -> i * data.step()).toArray();
  }

  /** Both processes of a cascade, from what its two loops recorded. */
  public static CascadeFit cascade(LoopData master, LoopData slave, Progress progress) {
    double[] time = times(slave);
    UnaryOperator<double[]> aligned =
        values ->
            values.length == 0
                ? values
                : new Track(master.start(), master.step(), values)
                    .sampled(slave.start(), slave.step(), slave.size());
    return CascadeFit.of(
        new Recording(time, slave.output(), slave.value())
            .withSetpoint(slave.setpoint())
            .withManual(slave.manual()),
        new Recording(time, slave.value(), aligned.apply(master.value()))
            .withSetpoint(aligned.apply(master.setpoint()))
            .withManual(aligned.apply(master.manual())),
        progress);
  }
}
