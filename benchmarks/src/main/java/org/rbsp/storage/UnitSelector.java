package org.rbsp.storage;

import com.google.common.collect.Interner;
import com.google.common.collect.Interners;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Selects a stored record for each unit of a plan. All times of a study must have the same
 * {@linkplain Provenance#getTimingProfile timing profile}. A study that is complete under any
 * profile needs no work; an incomplete one is completed under the profile of the machine that runs
 * it.
 */
final class UnitSelector {
  /** A stored unit whose dependencies are unchanged. */
  record Candidate(RecordLog.Entry entry, StoredUnit unit) {}

  private final Interner<Object> interner = Interners.newStrongInterner();
  private final RecordLog log;
  private final DependencyTracker tracker;
  private final Provenance provenance;
  private final boolean retryOutOfMemory;

  UnitSelector(
      RecordLog log, DependencyTracker tracker, Provenance provenance, boolean retryOutOfMemory) {
    this.log = log;
    this.tracker = tracker;
    this.provenance = provenance;
    this.retryOutOfMemory = retryOutOfMemory;
  }

  /** Returns the candidates for {@code key}, newest first. */
  List<Candidate> findCandidates(String key) {
    return log.findEntries(RecordLog.Type.UNIT, key).stream()
        .flatMap(entry ->
            StoredUnit.read(entry, interner).map(unit -> new Candidate(entry, unit)).stream())
        .filter(candidate -> isCurrent(candidate.unit()))
        .toList();
  }

  private boolean isCurrent(StoredUnit unit) {
    return unit.fingerprints().entrySet().stream()
        .allMatch(entry ->
            entry.getValue().stream()
                .allMatch(fingerprint -> tracker.isCurrent(entry.getKey(), fingerprint)));
  }

  /**
   * Returns a candidate for each unit of a study, or empty if no profile has them all. It prefers a
   * selection that needs no repetition, then the current profile, then the newest.
   */
  Optional<List<Candidate>> selectCompleteStudy(List<List<Candidate>> study) {
    return Stream.concat(Stream.of(provenance), streamProvenances(study))
        .distinct()
        .map(Provenance::getTimingProfile)
        .distinct()
        .map(profile ->
            study.stream().flatMap(unit -> selectCandidate(unit, profile).stream()).toList())
        .filter(selection -> selection.size() == study.size())
        .min(Comparator.comparing(this::needsRepetition));
  }

  boolean needsRepetition(List<Candidate> selection) {
    return selection.stream()
        .anyMatch(candidate -> candidate.unit().needsRepetition(retryOutOfMemory));
  }

  /** Returns true if a machine with {@code profile} has to run the unit. */
  boolean isMissing(List<Candidate> candidates, String profile) {
    return selectCandidate(candidates, profile)
        .map(candidate -> candidate.unit().needsRepetition(retryOutOfMemory))
        .orElse(true);
  }

  /** Returns the profile of the node that last ran the study with this build; empty if none did. */
  String predictClusterProfile(List<List<Candidate>> study) {
    return streamProvenances(study)
        .filter(other -> other.build().equals(provenance.build()) && !other.machine().runsLocally())
        .findFirst()
        .map(Provenance::getTimingProfile)
        .orElse("");
  }

  private static Stream<Provenance> streamProvenances(List<List<Candidate>> study) {
    return study.stream()
        .flatMap(List::stream)
        .sorted(
            Comparator.<Candidate, Path>comparing(candidate -> candidate.entry().location().file())
                .reversed())
        .flatMap(candidate -> candidate.unit().origins().stream());
  }

  private static Optional<Candidate> selectCandidate(List<Candidate> candidates, String profile) {
    return candidates.stream()
        .filter(candidate -> candidate.unit().matchesProfile(profile))
        .findFirst();
  }
}
