package dev.widetrail.benchmarks.internal.timing;

import dev.widetrail.benchmarks.Direction;
import dev.widetrail.benchmarks.Throughput;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Engine;
import java.util.List;
import java.util.stream.Stream;

/** The four jobs of a {@link Throughput}. */
public record DesignJobs(
    Job tableEncrypt, Job tableDecrypt, Job bitslicedEncrypt, Job bitslicedDecrypt) {
  public static DesignJobs of(Design design) {
    return new DesignJobs(
        Job.of(design, Engine.TABLE, Direction.ENCRYPT),
        Job.of(design, Engine.TABLE, Direction.DECRYPT),
        Job.of(design, Engine.BITSLICED, Direction.ENCRYPT),
        Job.of(design, Engine.BITSLICED, Direction.DECRYPT));
  }

  /** The same table jobs, with the native engine in the place of the bitsliced one. */
  public DesignJobs natively() {
    Design design = bitslicedEncrypt.design().orElseThrow();
    return new DesignJobs(
        tableEncrypt,
        tableDecrypt,
        Job.of(design, Engine.BITSLICED, Direction.ENCRYPT, Job.Usage.NATIVE),
        Job.of(design, Engine.BITSLICED, Direction.DECRYPT, Job.Usage.NATIVE));
  }

  public List<Job> with(DesignJobs others) {
    return Stream.concat(all().stream(), others.all().stream()).distinct().toList();
  }

  public List<Job> all() {
    return List.of(tableEncrypt, tableDecrypt, bitslicedEncrypt, bitslicedDecrypt);
  }

  public Throughput throughput(Timings timings) {
    return new Throughput(
        new Throughput.Speeds(timings.speed(tableEncrypt), timings.speed(tableDecrypt)),
        new Throughput.Speeds(timings.speed(bitslicedEncrypt), timings.speed(bitslicedDecrypt)));
  }
}
