package loopdesk.core.convert;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import loopdesk.core.base.Internal;
import loopdesk.core.block.Block;
import loopdesk.core.block.Signals;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Purpose;
import loopdesk.core.db.Role;
import loopdesk.core.db.S7Type;
import loopdesk.core.db.Variable;
import loopdesk.core.process.ProcC;
import loopdesk.core.process.Processes;
import loopdesk.core.profile.Rehearsal;
import loopdesk.core.profile.Scales;
import loopdesk.core.simulation.Trial;
import loopdesk.core.tuning.Steps;

/**
 * The two blocks of a conversion on the source's process, after the same step. All is in the
 * source's units.
 *
 * @param before the process variable's distance from its rest, under the source
 */
@Internal
public record SideBySide(double[] seconds, double[] before, double[] after) {
  private static final int MOST_STEPS = 20_000;

  /** After a load of a tenth of the output's range. */
  public static SideBySide load(Conversion conversion) {
    Scales scales = Side.of(conversion.source().instance()).scales();
    return run(conversion, 0, (scales.high() - scales.low()) / 10);
  }

  /** After a step of the setpoint that leaves the P action clear of the limits. */
  public static SideBySide setpoint(Conversion conversion) {
    Side from = Side.of(conversion.source().instance());
    double step =
        (from.scales().high() - from.scales().low()) / 20 / Math.abs(from.actions().gain());
    return run(
        conversion,
        step > 0 && Double.isFinite(step)
            ? Steps.round(Math.max(step, 5 * from.pid().deadBand().applyAsDouble(from.own())))
            : 1,
        0);
  }

  /** The largest distance between the two, as a share of the source's largest swing. */
  public double difference() {
    double apart =
        IntStream.range(0, before.length)
            .mapToDouble(i -> Math.abs(before[i] - after[i]))
            .max()
            .orElse(0);
    return apart == 0 ? 0 : apart / DoubleStream.of(before).map(Math::abs).max().orElseThrow();
  }

  private record Trip(
      Instance process,
      int millis,
      int steps,
      double output,
      double value,
      double setpointStep,
      double load) {}

  private static SideBySide run(Conversion conversion, double setpointStep, double load) {
    Side from = Side.of(conversion.source().instance());
    Side to = Side.of(conversion.result().instance());
    Instance process = Processes.convert(Trial.processOf(conversion.source()), ProcC.TYPE).copy();
    double slowest =
        process.type().variables().stream()
            .filter(variable -> variable.type() == S7Type.TIME)
            .mapToDouble(process::seconds)
            .max()
            .orElse(0);
    double duration =
        Math.max(
            100 * from.cycle(),
            6
                * Math.max(
                    slowest,
                    from.actions().hasIntegral() ? Math.min(from.actions().ti(), 1e5) : 0));
    int millis =
        (int)
            Math.ceil(
                1000 * Math.max(Math.min(from.cycle(), to.cycle()), duration / MOST_STEPS) - 1e-6);
    double rest =
        from.worksInCounts() || to.worksInCounts()
            ? middle(conversion, to)
            : from.whole().get(from.outer().setpoint());
    Trip trip =
        new Trip(
            process,
            millis,
            (int) (1000 * duration / millis),
            (from.scales().low() + from.scales().high()) / 2,
            rest,
            setpointStep,
            load);
    return new SideBySide(
        IntStream.range(0, trip.steps).mapToDouble(i -> i * (millis / 1000.0)).toArray(),
        respond(from, trip, Scales.Linear.SAME, 1),
        respond(to, trip, conversion.value(), conversion.output()));
  }

  /** A block in counts has room only within its range. */
  private static double middle(Conversion conversion, Side to) {
    double half = Signals.FULL_SCALE / 2.0;
    return to.worksInCounts()
        ? (half - conversion.value().offset()) / conversion.value().factor()
        : half;
  }

  /** A twin of the process gets no step, so that its own drift and noise can be taken away. */
  private static double[] respond(Side side, Trip trip, Scales.Linear value, double output) {
    Variable measured = ProcC.TYPE.role(Role.PROCESS_VALUE).orElseThrow();
    List<Instance> twins = List.of(trip.process.copy(), trip.process.copy());
    List<Block> code =
        twins.stream()
            .map(
                twin -> {
                  twin.set(ProcC.INV, trip.output);
                  twin.set(ProcC.TYPE.role(Role.CYCLE).orElseThrow(), trip.millis);
                  return Catalog.of(ProcC.TYPE).bind(twin);
                })
            .toList();
    code.forEach(Block::start);
    int every = (int) Math.max(1, Math.round(1000 * side.cycle() / trip.millis));
    DoubleBinaryOperator controller =
        side.pid()
            .rehearsal()
            .start(
                side.own(),
                new Rehearsal.Rest(
                    trip.output * output, value.at(trip.value), every * trip.millis));
    // A rehearsal leaves out the block's filter, which a fitted model would hold already.
    double filter =
        side.serving(Purpose.VALUE_LAG)
            .filter(side.own()::applies)
            .map(side.own()::seconds)
            .orElse(0.0);
    double[] curve = new double[trip.steps];
    double seen = 0;
    for (int k = 0; k < curve.length; k++) {
      curve[k] = twins.get(0).get(measured) - twins.get(1).get(measured);
      seen += (curve[k] - seen) * trip.millis / (trip.millis + 1000 * Math.max(0, filter));
      if (k % every == 0) {
        twins
            .get(0)
            .set(
                ProcC.INV,
                trip.load
                    + controller.applyAsDouble(
                            value.at(trip.value + trip.setpointStep), value.at(trip.value + seen))
                        / output);
      }
      code.forEach(Block::call);
    }
    return curve;
  }
}
