package loopdesk.core.tuning;

import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Progress;
import loopdesk.core.base.Texts;
import loopdesk.core.tuning.doubt.Allowed;
import loopdesk.core.tuning.doubt.Doubts;
import loopdesk.core.tuning.fit.Fit;
import loopdesk.core.tuning.fit.Hypothesis;
import loopdesk.core.tuning.fit.Parameter;
import loopdesk.core.tuning.fit.Replay;
import loopdesk.core.tuning.fit.Start;
import loopdesk.core.tuning.fit.Term;
import loopdesk.core.tuning.model.Dynamics;
import loopdesk.core.tuning.segment.Stimulus;
import loopdesk.core.tuning.signal.Remark;
import loopdesk.core.tuning.signal.Series;
import org.jspecify.annotations.Nullable;

/**
 * Fits a process model to a recording, and says how far it can be trusted. The steps are clean,
 * choose segments, fit and doubt; each has a package of its own.
 */
public final class Identifier {
  private static final Texts TEXT = Texts.of("tuning");

  private final Progress progress;
  private double done;

  private Identifier(Progress progress) {
    this.progress = progress;
  }

  /**
   * The simplest model that is adequate.
   *
   * @throws InputException if nothing excited the process, the output never moved, or there are too
   *     few samples
   */
  public static Identification identify(Recording recording) {
    return identify(recording, null, Progress.NONE);
  }

  /** A model of the given kind, or the simplest adequate one if that is null. */
  public static Identification identify(
      Recording recording, @Nullable ModelKind kind, Progress progress) {
    return new Identifier(progress).run(Selection.of(recording), kind);
  }

  private Identification run(Selection selection, @Nullable ModelKind kind) {
    Stimulus stimulus = selection.stimulus();

    Start start = Start.of(selection.stretches(), stimulus, () -> progress.report(done, ""));
    done = 0.35;
    Fit free = Fit.of(start.fit());
    Fit fit = kind == null ? free : free.restrictedTo(kind::among, start.fit());
    if (!(Math.abs(fit.model().gain()) > 0)) {
      throw new InputException(TEXT.get("fit.late"));
    }
    done = 0.75;
    Allowed allowed = Allowed.of(fit, kind == null);
    done = 0.9;
    List<Remark> remarks =
        Stream.concat(
                Doubts.about(fit, allowed, start, stimulus).stream(), selection.remarks().stream())
            .sorted(Comparator.comparing(Remark::topic))
            .toList();
    return result(fit, allowed, start.stretches().get(0), remarks, selection.periods());
  }

  private static Identification result(
      Fit fit, Allowed allowed, Series lead, List<Remark> remarks, List<Evidence.Period> periods) {
    ProcessModel model = ProcessModel.of(allowed.model());
    Replay replay = Replay.of(fit.model(), lead, fit.white().data().inputRange());
    BiFunction<Parameter, Double, Estimate> estimate =
        (parameter, value) ->
            new Estimate(
                value, allowed.interval(parameter).low(), allowed.interval(parameter).high());
    Series used = lead.withInputBefore(lead.restingInput());
    return new Identification(
        ModelKind.of(fit.model()),
        model,
        estimate.apply(Parameter.GAIN, model.gain()),
        estimate.apply(Parameter.LAG1, model.lag1()),
        estimate.apply(Parameter.LAG2, model.lag2()),
        estimate.apply(Parameter.DEAD_TIME, model.deadTime()),
        allowed.edges().stream().map(ProcessModel::of).toList(),
        replay.rmse(),
        replay.noise(),
        replay.explained(),
        fit.model().has(Term.FREE_STATE),
        allowed.spread(),
        remarks.stream().map(FitWarning::of).toList(),
        new OperatingPoint(replay.restingInput(), replay.restingOutput()),
        new Recording(used),
        new Recording(replay.simulated(used)),
        new Evidence(
            FitWarning.advice(remarks),
            fit.predicted(),
            allowed.remote().stream().map(ProcessModel::of).toList(),
            detailed(fit.richest(), allowed),
            periods,
            fit.backlash(),
            fit.gainRatio(),
            fit.disturbance().map(ProcessModel::of).orElse(null),
            remarks.stream().anyMatch(remark -> remark.topic() == Remark.Topic.START_UNKNOWN)));
  }

  private static List<Evidence.Detailed> detailed(Hypothesis richest, Allowed allowed) {
    Dynamics rest = richest.without(Term.THIRD_LAG).dynamics();
    double lag = richest.has(Term.THIRD_LAG) ? richest.get(Parameter.LAG3) : 0;
    return (lag > 0 || rest.oscillates()) && rest.gain() * allowed.model().gain() > 0
        ? List.of(new Evidence.Detailed(ProcessModel.of(allowed.timing().likely(rest)), lag))
        : List.of();
  }
}
