% Hands morcheck's systems to Octave's control package. The method is bt, spa, hna, weighted or stochastic:
%   morcheck audit --method spa --command 'octave-cli --norc --no-history examples/octave/reduce.m spa {in} {out}'
pkg load control
[method, in, out] = argv(){end-2:end};
routines = struct('bt', @btamodred, 'spa', @spamodred, 'hna', @hnamodred, 'weighted', @btamodred, 'stochastic', @bstmodred);

problem = load(in);
system = ss(problem.A, problem.B, problem.C, problem.D, problem.dt);
options = {};
if isfield(problem, 'Ai') && ~isempty(problem.Ai)
  options = {'right', ss(problem.Ai, problem.Bi, problem.Ci, problem.Di, problem.dt)};
end
if isfield(problem, 'Ao') && ~isempty(problem.Ao)
  options = [options, {'left', ss(problem.Ao, problem.Bo, problem.Co, problem.Do, problem.dt)}];
end
reduced = routines.(method)(system, problem.order, options{:});   % Call your own code here.

[A, B, C, D] = ssdata(reduced);
save('-v6', out, 'A', 'B', 'C', 'D');
