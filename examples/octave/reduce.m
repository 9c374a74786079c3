% Hands morcheck's systems to Octave's control package. The method is bt, spa or hna:
%   morcheck audit --method spa --command 'octave-cli --norc --no-history examples/octave/reduce.m spa {in} {out}'
pkg load control
[method, in, out] = argv(){end-2:end};
routines = struct('bt', @btamodred, 'spa', @spamodred, 'hna', @hnamodred);

problem = load(in);
system = ss(problem.A, problem.B, problem.C, problem.D, problem.dt);
reduced = routines.(method)(system, problem.order);   % Call your own code here.

[A, B, C, D] = ssdata(reduced);
save('-v6', out, 'A', 'B', 'C', 'D');
