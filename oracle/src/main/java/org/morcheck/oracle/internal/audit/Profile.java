package org.morcheck.oracle.internal.audit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.morcheck.model.Method;
import org.morcheck.model.Request;
import org.morcheck.model.spi.RequestOptions;
import org.morcheck.oracle.Problem;
import org.morcheck.oracle.Scope;
import org.morcheck.oracle.internal.faults.Routine;
import org.morcheck.oracle.spi.Quantity;

/** What an audit must know of one method or analysis. Only {@link Profiles} sets its parts. */
public final class Profile {
  final String name;

  /** Those that the method respects. */
  final List<Symmetry> symmetries;

  /** Narrows a scope to the systems that the method is defined on. */
  UnaryOperator<Scope> domain = scope -> scope;

  /** Makes a generated problem one that suits the method. */
  UnaryOperator<Problem> adaptation = problem -> problem;

  /** Says whether a problem, at an order that splits no repeated value, has an answer. */
  BiPredicate<Problem, Request> hasAnswer = (problem, request) -> true;

  /** The share of the problems with an answer that right code may refuse. */
  double fairRefusals;

  /** If there are any, it may do so only under one of these flags. */
  private String[] refusalFlags = {};

  private final List<Routine> routines;
  private final Map<String, Function<Problem, Object>> generated = new HashMap<>();
  private BiFunction<RequestOptions, Problem, RequestOptions> completion =
      (given, problem) -> given;

  private Profile(String name, List<Symmetry> symmetries, Routine... routines) {
    this.name = name;
    this.symmetries = symmetries;
    this.routines = List.of(routines);
  }

  /** Returns the profile of a method that answers every generated problem. */
  static Profile of(Method method, List<Symmetry> symmetries, Routine... routines) {
    return new Profile(method.toString(), symmetries, routines);
  }

  /** Returns that of an analysis. Its exact value is known, so a symmetry would add nothing. */
  static Profile of(Quantity quantity, Routine... routines) {
    return new Profile(quantity.method(), List.of(), routines);
  }

  Profile on(UnaryOperator<Scope> narrowing) {
    domain = narrowing;
    return this;
  }

  Profile taking(String flag, Function<Problem, Object> value) {
    generated.put(flag, value);
    return this;
  }

  /** Takes flags that are generated together, or not at all. */
  Profile completing(BiFunction<RequestOptions, Problem, RequestOptions> flags) {
    completion = flags;
    return this;
  }

  Profile adapting(UnaryOperator<Problem> change) {
    adaptation = change;
    return this;
  }

  Profile answering(BiPredicate<Problem, Request> test) {
    hasAnswer = test;
    return this;
  }

  Profile refusingUpTo(double share, String... flags) {
    fairRefusals = share;
    refusalFlags = flags;
    return this;
  }

  /** Returns whether right code may refuse a problem that has a clear answer. */
  boolean mayRefuse(RequestOptions options) {
    return fairRefusals > 0 && (refusalFlags.length == 0 || options.has(refusalFlags));
  }

  /** Returns textbook code for the method, in which faults are planted. */
  public List<Routine> routines() {
    return routines;
  }

  /** Returns the method's own flags. */
  public Set<String> flags() {
    return Method.named(name).map(Method::options).orElse(Set.of());
  }

  /** Adds the options that a problem supplies, apart from its order. */
  public RequestOptions complete(RequestOptions given, Problem problem) {
    RequestOptions options = completion.apply(given, problem);
    for (var flag : generated.entrySet()) {
      options =
          given.has(flag.getKey())
              ? options
              : options.orElse(flag.getKey(), flag.getValue().apply(problem));
    }
    return options;
  }

  /** Returns the request that completed options stand for. */
  public Request request(RequestOptions options, Problem problem) {
    return Method.named(name)
        .map(method -> options.toJudge(method, problem.order()))
        .orElseGet(() -> Quantity.named(name).orElseThrow());
  }
}
