package loopdesk.core.survey;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Progress;
import loopdesk.core.base.Texts;
import loopdesk.core.health.Examination;
import loopdesk.core.health.LoopData;
import loopdesk.core.health.LoopHealth;

/**
 * The health of a plant's loops. One loop's samples are in memory at a time.
 *
 * @param loops in the order in which they were read; each name is there once
 * @param places where each loop's samples are
 */
@Internal
public record Survey(
    List<LoopHealth> loops,
    List<SharedCycle> shared,
    List<Link> cascades,
    Map<String, Place> places) {
  public static final Survey NONE = of(List.of());

  /** A loop under the name that it has in its file. */
  public record Place(Path file, Choices choices, String name) {
    LoopData read() {
      List<LoopData> found = new ArrayList<>();
      RecordedLoop.each(
          file,
          choices,
          (loop, count) -> {
            if (loop.name().equals(name)) {
              found.add(loop.samples().get());
            }
          });
      return found.stream()
          .findFirst()
          .orElseThrow(() -> new InputException(Texts.of("survey").get("gone", file, name)));
    }
  }

  /** From tables and archives. Those without dates are taken to have started together. */
  public static Survey read(List<Path> files, Choices choices, Progress progress) {
    List<LoopHealth> loops = new ArrayList<>();
    Map<String, Place> places = new HashMap<>();
    for (int i = 0; i < files.size(); i++) {
      Path file = files.get(i);
      int done = i;
      int before = loops.size();
      RecordedLoop.each(
          file,
          choices,
          (loop, count) -> {
            progress.report(
                (done + (loops.size() - before) / (double) count) / files.size(), loop.name());
            String name = unused(loop.name(), places.keySet());
            places.put(name, new Place(file, choices, loop.name()));
            loops.add(Examination.of(loop.samples().get().named(name)));
          });
    }
    Survey found = of(loops);
    return new Survey(found.loops, found.shared, found.cascades, places);
  }

  /** The name, with a number behind it if it is taken. */
  public static String unused(String name, Set<String> taken) {
    String free = name;
    for (int i = 2; taken.contains(free); i++) {
      free = name + " (" + i + ")";
    }
    return free;
  }

  /** Looks at what loops that were examined one by one have in common. */
  public static Survey of(List<LoopHealth> examined) {
    List<SharedCycle> shared = SharedCycle.among(examined);
    List<LoopHealth> loops = new ArrayList<>(examined);
    shared.forEach(cycle -> loops.replaceAll(cycle::explain));
    return new Survey(List.copyOf(loops), shared, Link.among(examined), Map.of());
  }

  /** With a cascade that the program shows, which overrules what the data say of that slave. */
  public Survey withWired(String master, String slave) {
    return find(master)
        .flatMap(outer -> find(slave).map(inner -> Link.wired(outer, inner)))
        .map(
            link ->
                Stream.concat(
                        cascades.stream().filter(one -> !one.slave().equals(slave)),
                        Stream.of(link))
                    .toList())
        .map(links -> new Survey(loops, shared, links, places))
        .orElse(this);
  }

  /** Reads a loop's samples again, from the file that they were in. */
  public LoopData samples(String name) {
    return Objects.requireNonNull(places.get(name)).read();
  }

  public Optional<LoopHealth> find(String name) {
    return loops.stream().filter(loop -> loop.name().equals(name)).findFirst();
  }

  /** The worst first. A cascade stands together, master first, where its worst member would. */
  public List<LoopHealth> ranked() {
    Set<String> names = new LinkedHashSet<>();
    loops.stream()
        .sorted(Comparator.comparingDouble(loop -> -loop.badness()))
        .forEach(loop -> addWithSlaves(top(loop.name()), names));
    return names.stream().flatMap(name -> find(name).stream()).toList();
  }

  private String top(String loop) {
    String top = loop;
    Set<String> seen = new HashSet<>();
    while (seen.add(top)) {
      top = masterOf(top).map(Link::master).orElse(top);
    }
    return top;
  }

  private void addWithSlaves(String loop, Set<String> names) {
    if (names.add(loop)) {
      cascades.stream()
          .filter(link -> link.master().equals(loop))
          .forEach(link -> addWithSlaves(link.slave(), names));
    }
  }

  public Optional<Link> masterOf(String slave) {
    return cascades.stream().filter(link -> link.slave().equals(slave)).findFirst();
  }

  /** The likeliest root of each shared oscillation, and then the other suspects, in their order. */
  public List<String> roots() {
    return Stream.concat(
            shared.stream().map(cycle -> cycle.suspects().get(0)),
            shared.stream().flatMap(cycle -> cycle.suspects().stream().skip(1)))
        .map(SharedCycle.Suspect::name)
        .distinct()
        .toList();
  }

  public String summary() {
    return Texts.of("survey")
        .get("summary", loops.size(), loops.stream().filter(LoopHealth::isFaulty).count());
  }
}
