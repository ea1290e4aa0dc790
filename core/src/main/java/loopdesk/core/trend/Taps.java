package loopdesk.core.trend;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import loopdesk.core.db.Variable;
import loopdesk.core.plc.Plc;

/** Loops on one or more CPUs, and the way from the names of their signals to what is polled. */
public record Taps(List<Member> members) {

  /** A loop, whose name and a dot stand before its signals unless the name is empty. */
  public record Member(Plc plc, Tap.Watched loop) {
    private String prefix() {
      return loop.name().isEmpty() ? "" : loop.name() + ".";
    }
  }

  /** Every variable, by the name of its signal. */
  public Map<String, Variable> variables() {
    Map<String, Variable> all = new LinkedHashMap<>();
    members.forEach(
        member ->
            member
                .loop
                .type()
                .variables()
                .forEach(variable -> all.put(member.prefix() + variable.name(), variable)));
    return all;
  }

  /** The signals that show most about the loops. */
  public List<String> usual() {
    return members.stream()
        .flatMap(
            member ->
                RecorderSettings.usualVariables(member.loop.type()).stream()
                    .map(variable -> member.prefix() + variable.name()))
        .toList();
  }

  /**
   * One tap for each CPU that a curve is on. An address without a loop's name is on the first CPU.
   *
   * @throws InputException if a curve is neither a variable nor an address
   */
  public List<Tap> of(List<RecorderSettings.Curve> curves) {
    Map<Plc, List<Tap.Input>> inputs = new LinkedHashMap<>();
    for (RecorderSettings.Curve curve : curves) {
      String signal = curve.signal();
      Optional<Member> owner =
          members.stream()
              .filter(
                  member ->
                      signal.regionMatches(true, 0, member.prefix(), 0, member.prefix().length()))
              .max(Comparator.comparingInt(member -> member.prefix().length()));
      Member member = owner.orElse(members.get(0));
      inputs
          .computeIfAbsent(member.plc, plc -> new ArrayList<>())
          .add(
              member.loop.input(
                  curve.name(),
                  owner.isPresent() ? signal.substring(member.prefix().length()) : signal));
    }
    return inputs.entrySet().stream()
        .map(
            cpu ->
                new Tap(
                    cpu.getKey(),
                    cpu.getValue(),
                    members.stream()
                        .filter(member -> member.plc.equals(cpu.getKey()))
                        .map(Member::loop)
                        .toList()))
        .toList();
  }
}
