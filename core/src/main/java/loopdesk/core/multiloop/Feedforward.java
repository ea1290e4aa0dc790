package loopdesk.core.multiloop;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.report.Chart;
import loopdesk.core.report.Figures;
import loopdesk.core.tuning.Goal;
import loopdesk.core.tuning.Identification;
import loopdesk.core.tuning.LoopAnalysis;
import loopdesk.core.tuning.Pid;
import loopdesk.core.tuning.ProcessModel;
import loopdesk.core.tuning.TunedBlock;
import loopdesk.core.tuning.Verdict;
import loopdesk.core.tuning.model.SampledModel;

/**
 * The lead-lag that leaves the least IAE after a step of a measured disturbance, with the loop
 * closed.
 */
@Internal
public final class Feedforward {
  private static final Texts TEXT = Texts.of("multiloop");

  /** The most lead over lag: that is how much the disturbance's noise is amplified. */
  private static final double MOST_KICK = 5;

  /** A smaller cut of the IAE is lost in the errors of the models. */
  private static final double WORTH = 0.15;

  private final Stage loop;
  private final ProcessModel path;
  private final boolean doubtful;
  private final double step;
  private final double[] upset = new double[Course.STEPS / 2];
  private final LeadLag filter;
  private final double cut;
  private final double plainCut;

  Feedforward(Stage loop, ProcessModel path, boolean doubtful) {
    this.loop = loop;
    this.path = path;
    this.doubtful = doubtful;
    double reset = loop.pid().hasIntegral() ? loop.pid().ti() : 0;
    step =
        (10 * loop.pace() + 5 * (reset + path.lag1() + path.lag2()) + path.deadTime())
            / upset.length;
    SampledModel.Run run = Stage.run(path, step, 0);
    for (int i = 1; i < upset.length; i++) {
      upset[i] = run.step(1);
    }
    LeadLag found = improved(cancelling());
    double without = iae(LeadLag.NONE);
    filter = found;
    cut = 1 - iae(found) / without;
    plainCut = 1 - iae(new LeadLag(found.gain(), 0, 0, 0)) / without;
  }

  /** Empty unless a disturbance was fitted, and the controller keeps the loop stable. */
  public static Optional<Feedforward> of(Identification fit, Pid pid, Goal goal) {
    Stage loop = Stage.of(fit.model(), pid, goal);
    return Optional.ofNullable(fit.evidence().disturbance())
        .filter(path -> path.gain() != 0 && path.integrating() == fit.model().integrating())
        .filter(path -> LoopAnalysis.of(loop.process(), pid, goal.cycle()).stable())
        .map(path -> new Feedforward(loop, path, fit.verdict() != Verdict.GOOD));
  }

  /** The quotient of the two paths, as far as it can be built; after Guzmán and Hägglund. */
  private LeadLag cancelling() {
    ProcessModel own = loop.process().plain();
    ProcessModel other = path.plain();
    double spare = other.deadTime() + other.lag2() - own.deadTime() - own.lag2() - loop.cycle() / 2;
    return bounded(
        -path.gain() / own.gain(), own.lag1(), other.lag1() + Math.min(0, spare) / 1.7, spare);
  }

  private LeadLag bounded(double gain, double lead, double lag, double delay) {
    return new LeadLag(
        gain,
        Math.max(0, lead),
        Math.max(Math.max(lag, loop.cycle()), lead / MOST_KICK),
        Math.max(0, delay));
  }

  /** The gain stays, so that the output ends where it must; the times are searched one by one. */
  private LeadLag improved(LeadLag start) {
    LeadLag best = start;
    double least = iae(best);
    double stride = (start.lead() + start.lag()) / 4;
    for (int round = 0; round < 20; round++) {
      LeadLag from = best;
      for (int[] way : new int[][] {{1, 0, 0}, {0, 1, 0}, {1, 1, 0}, {0, 0, 1}, {0, 1, -1}}) {
        for (double size : new double[] {stride, -stride}) {
          LeadLag tried =
              bounded(
                  from.gain(),
                  from.lead() + way[0] * size,
                  from.lag() + way[1] * size,
                  from.delay() + way[2] * size);
          double iae = iae(tried);
          if (iae < 0.99 * least) {
            least = iae;
            best = tried;
          }
        }
      }
      stride /= best.equals(from) ? 2 : 1;
    }
    return best;
  }

  private double iae(LeadLag tried) {
    return respond(tried).iae(0);
  }

  private Course respond(LeadLag tried) {
    Stage.Control control = loop.new Control(step);
    SampledModel.Run process = loop.run(step);
    double[] values = new double[upset.length];
    double own = 0;
    for (int i = 0; i < values.length; i++) {
      values[i] = own + upset[i];
      own = process.step(control.output(0, values[i]) + tried.after((i + 0.5) * step));
    }
    return new Course(step, values);
  }

  public LeadLag filter() {
    return filter;
  }

  /** The share of the IAE that it takes away, on the models. */
  public double cut() {
    return cut;
  }

  /** The same with its gain alone; negative if that does harm. */
  public double plainCut() {
    return plainCut;
  }

  public List<String> notes() {
    List<String> notes =
        new ArrayList<>(List.of(TEXT.get(cut < WORTH ? "forward.useless" : "forward.how")));
    if (path.deadTime() < loop.process().deadTime() - loop.cycle() && cut < 0.9) {
      notes.add(TEXT.get("forward.late"));
    }
    if (doubtful) {
      notes.add(TEXT.get("forward.doubtful"));
    }
    return notes;
  }

  /** The gain as the block takes it: its disturbance input enters before the output's factor. */
  public double gainFor(TunedBlock block) {
    return filter.gain() / block.outputFactor();
  }

  public Figures figures(TunedBlock block) {
    BiFunction<String, String, Figures.Line> line =
        (key, value) -> new Figures.Line(TEXT.get("forward." + key), List.of(value), "");
    return new Figures(
        List.of(TEXT.get("forward"), ""),
        List.of(
            line.apply("gain", Numbers.show(gainFor(block), 3)),
            line.apply("lead", Numbers.showSeconds(filter.lead())),
            line.apply("lag", Numbers.showSeconds(filter.lag())),
            line.apply("delay", Numbers.showSeconds(filter.delay())),
            line.apply("cut", (int) Math.floor(100 * cut) + " %"),
            line.apply("plain", (int) Math.floor(100 * plainCut) + " %")));
  }

  public Chart chart() {
    return Course.chart(
        "chart.forward",
        List.of(
            respond(LeadLag.NONE).line(TEXT.get("without"), Chart.Look.PRESENT),
            respond(filter).line(TEXT.get("with"), Chart.Look.PROPOSED)));
  }
}
