package loopdesk.core.wiring;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Finding;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Role;
import loopdesk.core.db.Variable;
import loopdesk.core.wiring.LoopWiring.Call;

/** Judges where a controller is called, against the sampling time that it has been told. */
final class CallFindings {
  private static final Texts TEXT = Texts.of("wiring");
  private static final double TOLERANCE = 0.01;

  /** In ms, of OB30 to OB38 in a CPU where nobody has changed them. */
  private static final List<Integer> USUAL = List.of(5000, 2000, 1000, 500, 200, 100, 50, 20, 10);

  private final LoopWiring wiring;
  private final Instance values;
  private final Optional<Variable> cycle;
  private final List<Finding> findings = new ArrayList<>();

  CallFindings(LoopWiring wiring, Instance values) {
    this.wiring = wiring;
    this.values = values.copy();
    cycle = wiring.type().role(Role.CYCLE);
    // A project's values may be older than its code.
    cycle
        .flatMap(wiring::feed)
        .ifPresent(feed -> feed.constant().ifPresent(v -> this.values.set(feed.variable(), v)));
  }

  List<Finding> all() {
    Variable blamed = cycle.orElse(wiring.type().variables().get(0));
    List<Call> running = wiring.calls().stream().filter(c -> !c.ob().runsAtStartUp()).toList();
    if (running.isEmpty() && wiring.allCallsKnown()) {
      String key = wiring.calls().isEmpty() ? "finding.neverCalled" : "finding.onlyAtStartUp";
      findings.add(Finding.warning(blamed, TEXT.get(key)));
    }
    List<BlockId> always =
        running.stream()
            .filter(call -> !call.conditional())
            .map(Call::ob)
            .filter(ob -> ob.isMainCycle() || ob.runsAtIntervals())
            .toList();
    if (always.size() > 1) {
      findings.add(
          Finding.warning(blamed, TEXT.get("finding.several", always.size(), Words.list(always))));
    }
    cycle.ifPresent(variable -> running.forEach(call -> judge(call, variable)));
    return findings.stream().distinct().toList();
  }

  private void judge(Call call, Variable variable) {
    Feed.Type fed = wiring.feed(variable).map(Feed::type).orElse(Feed.Type.UNKNOWN);
    boolean varies = fed.isOverwritten() && fed != Feed.Type.CONSTANT;
    String told = Numbers.showSeconds(values.seconds(variable));
    if (call.ob().isMainCycle()) {
      if (fed == Feed.Type.COMPUTED) {
        findings.add(Finding.info(variable, TEXT.get("finding.ob1Computed", variable)));
      } else {
        String key = call.conditional() ? "finding.ob1Conditional" : "finding.ob1";
        findings.add(Finding.warning(variable, TEXT.get(key, variable, told)));
      }
    } else if (call.ob().runsAtIntervals()) {
      double interval = call.intervalMs().orElse(USUAL.get(call.ob().number() - 30)) / 1000.0;
      if (!matches(variable, interval)) {
        mismatch(call, variable, interval, varies);
      }
    }
  }

  private void mismatch(Call call, Variable variable, double interval, boolean varies) {
    double ratio = values.seconds(variable) / interval;
    Object[] facts = {
      variable,
      Numbers.showSeconds(values.seconds(variable)),
      call.ob(),
      Numbers.showSeconds(interval),
      Numbers.show(ratio > 1 ? ratio : 1 / ratio, 3)
    };
    if (call.intervalMs().isEmpty()) {
      findings.add(Finding.info(variable, TEXT.get("finding.intervalUnknown", facts)));
    } else if (call.conditional() && ratio > 1) {
      findings.add(Finding.info(variable, TEXT.get("finding.divided", facts)));
    } else if (varies || !(ratio > 0)) {
      findings.add(Finding.warning(variable, TEXT.get("finding.unlike", facts)));
    } else {
      findings.add(
          Finding.warning(variable, TEXT.get(ratio > 1 ? "finding.fast" : "finding.slow", facts)));
    }
  }

  /** A block with a pulse stage has a second, faster sampling time, and is called at that. */
  private boolean matches(Variable variable, double interval) {
    return values.type().variables().stream()
        .filter(
            other ->
                other.equals(variable)
                    || (other.name().startsWith(variable.name())
                        && other.type() == variable.type()
                        && values.applies(other)))
        .anyMatch(other -> Math.abs(values.seconds(other) - interval) <= TOLERANCE * interval);
  }
}
