package loopdesk.core.survey;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.health.Cause;
import loopdesk.core.health.Certainty;
import loopdesk.core.health.Diagnosis;
import loopdesk.core.health.LoopHealth;
import loopdesk.core.health.Oscillation;

/**
 * Loops that oscillate together. The root may also be one that was not recorded.
 *
 * @param period in seconds
 * @param suspects all of them, the likeliest root first
 */
@Internal
public record SharedCycle(double period, List<Suspect> suspects) {
  private static final Texts TEXT = Texts.of("survey");

  /** Each suspect is compared with no more than this many others. */
  private static final int WITNESSES = 10;

  /** A loop with what speaks for and against it as the root. */
  public record Suspect(String name, double score, List<String> reasons) {}

  private record Member(LoopHealth loop, Oscillation cycle) {}

  /** The largest group first. */
  static List<SharedCycle> among(List<LoopHealth> loops) {
    List<List<Member>> groups = new ArrayList<>();
    List<Member> members =
        loops.stream()
            .flatMap(
                loop -> Stream.ofNullable(loop.oscillation()).map(cycle -> new Member(loop, cycle)))
            .sorted(Comparator.comparingDouble(member -> -member.cycle.regularity()))
            .toList();
    for (Member member : members) {
      groups.stream()
          .filter(group -> belongs(member, group, 1.22))
          .findFirst()
          .ifPresentOrElse(
              group -> group.add(member), () -> groups.add(new ArrayList<>(List.of(member))));
    }
    // A sticking valve keeps poor time and has harmonics, from which its victims pick their own.
    for (Member member : members.stream().filter(one -> one.loop.valveProven()).toList()) {
      groups.stream()
          .filter(group -> !group.get(0).loop.valveProven())
          .filter(
              group -> group.stream().noneMatch(one -> one.loop.name().equals(member.loop.name())))
          .filter(group -> belongs(member, group, 3.3))
          .forEach(group -> group.add(member));
    }
    return groups.stream()
        .filter(group -> group.size() > 1)
        .sorted(Comparator.comparingInt(group -> -group.size()))
        .map(
            group ->
                new SharedCycle(
                    group.get(0).cycle.period(),
                    group.stream()
                        .map(member -> suspect(member, group))
                        .sorted(Comparator.comparingDouble(one -> -one.score))
                        .toList()))
        .toList();
  }

  private static boolean belongs(Member member, List<Member> group, double ratio) {
    double period = group.get(0).cycle.period();
    return Math.abs(Math.log(member.cycle.period() / period)) < Math.log(ratio)
        && group.stream()
            .limit(3)
            .anyMatch(
                one ->
                    WavePair.of(one.cycle, member.cycle, period)
                        .filter(WavePair::keepStep)
                        .isPresent());
  }

  /** The largest or purest oscillation is often a victim, so neither counts. */
  private static Suspect suspect(Member member, List<Member> group) {
    double harmonics = member.cycle.harmonics();
    double most = group.stream().mapToDouble(one -> one.cycle.harmonics()).max().orElse(0);
    DoubleSummaryStatistics leads =
        group.stream()
            .filter(other -> !other.loop.name().equals(member.loop.name()))
            .limit(WITNESSES)
            .flatMap(
                other ->
                    WavePair.of(member.cycle, other.cycle, group.get(0).cycle.period()).stream())
            .mapToDouble(WavePair::lead)
            .filter(Double::isFinite)
            .summaryStatistics();
    // Nothing foretells the root, while a loop in the middle also leads many.
    double lead = leads.getAverage() + Math.min(0, leads.getMin());
    List<String> reasons = new ArrayList<>();
    double score = 2 * Math.tanh(2 * lead) + 0.5 * harmonics / (most + 0.02);
    if (member.loop.valveProven() || Boolean.TRUE.equals(member.loop.stiction())) {
      score += member.loop.valveProven() ? 1.5 : 0.3;
      reasons.add(TEXT.get("root.valve"));
    }
    if (harmonics > 0.005 && harmonics > 0.7 * most) {
      reasons.add(TEXT.get("root.harmonics", Numbers.show(100 * harmonics, 2)));
    }
    if (Math.abs(lead) > 0.02) {
      reasons.add(TEXT.get(lead > 0 ? "root.leads" : "root.lags"));
    }
    if (member.cycle.inSetpoint() && !member.loop.valveProven()) {
      score -= 2;
      reasons.add(TEXT.get("root.follows"));
    }
    return new Suspect(
        member.loop.name(), score, reasons.isEmpty() ? List.of(TEXT.get("root.nothing")) : reasons);
  }

  /** Whether the first suspect stands clear of the second. */
  public boolean isClear() {
    return suspects.get(0).score - suspects.get(1).score > 0.3;
  }

  public boolean includes(String loop) {
    return suspects.stream().anyMatch(one -> one.name.equals(loop));
  }

  public String describe() {
    return TEXT.get(
        isClear() ? "shared.clear" : "shared.unclear",
        suspects.size(),
        Numbers.showSeconds(period),
        suspects.get(0).name);
  }

  /**
   * A loop behind a clear root is its victim, unless its own valve is at fault and it does not lag.
   */
  LoopHealth explain(LoopHealth loop) {
    String root = suspects.get(0).name;
    return isClear()
            && suspects.stream()
                .skip(1)
                .anyMatch(
                    one -> one.name.equals(loop.name()) && (!loop.valveProven() || one.score < 0.5))
        ? loop.explainedBy(
            Diagnosis.of(
                Cause.OUTSIDE, Certainty.LIKELY, "outside.root", Numbers.showSeconds(period), root))
        : loop;
  }
}
