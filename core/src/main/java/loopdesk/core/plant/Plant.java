package loopdesk.core.plant;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.base.UserFiles;
import loopdesk.core.loop.Loop;
import loopdesk.core.plc.CpuIdentity;
import loopdesk.core.simulation.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * What a {@code .plant} file holds. Its paths are absolute here, and relative in the file.
 *
 * @param pages the projects, archives and tables that were open
 * @param archives those that belong to no one loop
 */
@Internal
public record Plant(
    List<Member> members, List<Scenario> simulations, List<Path> pages, List<Path> archives) {
  public static final String EXTENSION = "plant";
  public static final Plant EMPTY = new Plant(List.of(), List.of(), List.of(), List.of());

  /** The project, source or backup in which a loop was found, and the S7 program within that. */
  public record Source(Path file, String program) {
    /** Such as "Kiln" or "Kiln · S7 Program(1)". */
    public String title() {
      return UserFiles.baseName(file) + (program.isEmpty() ? "" : " · " + program);
    }
  }

  /** The archive of a survey, and a loop's name in there. */
  public record Surveyed(Path archive, String name) {}

  /**
   * One loop, with what ties it to the rest.
   *
   * @param file its own loop file, which counts if it is there; null if it has none
   * @param station what its CPU said about itself when it was last online
   * @param simulation its place among the simulations, if it runs in one
   * @param master the place among the members of the loop that gives it its setpoint
   * @param surveyed its latest survey, from which its health is worked out
   */
  public record Member(
      Loop loop,
      @Nullable Path file,
      @Nullable Source source,
      @Nullable CpuIdentity station,
      @Nullable Integer simulation,
      @Nullable Integer master,
      @Nullable Surveyed surveyed,
      List<Path> archives) {
    public Member {
      archives = List.copyOf(archives);
    }

    public Member withLoop(Loop value) {
      return new Member(value, file, source, station, simulation, master, surveyed, archives);
    }
  }

  public Plant {
    members = List.copyOf(members);
    simulations = List.copyOf(simulations);
    pages = List.copyOf(pages);
    archives = List.copyOf(archives);
    for (Member member : members) {
      require(member, "master", member.master, members.size());
      require(member, "simulation", member.simulation, simulations.size());
    }
  }

  private static void require(Member member, String key, @Nullable Integer index, int count) {
    if (index != null && (index < 0 || index >= count)) {
      throw new InputException(
          Texts.of("plant").get("badIndex", member.loop.name(), key, index, count));
    }
  }

  /** Every other file that it names. */
  public List<Path> files() {
    return Stream.of(
            members.stream().flatMap(member -> Stream.ofNullable(member.file)),
            members.stream().flatMap(member -> Stream.ofNullable(member.source)).map(Source::file),
            members.stream().flatMap(member -> member.archives.stream()),
            members.stream()
                .flatMap(member -> Stream.ofNullable(member.surveyed))
                .map(Surveyed::archive),
            pages.stream(),
            archives.stream())
        .flatMap(paths -> paths)
        .distinct()
        .toList();
  }
}
