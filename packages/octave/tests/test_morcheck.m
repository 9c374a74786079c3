% Run with the folder on the path, from outside the checkout; needs the control package.
pkg load control
small = {'--tries', 4, '--max-states', 3, '--family', 'generic'};
truncate = @(p) btamodred(ss(p.A, p.B, p.C, p.D, p.dt), p.order);

result = morcheck_audit(truncate, 'bt', small{:});
assert(result.verdict, 'holds');

[result, counterexample] = morcheck_audit(truncate, 'spa', small{:});
assert(result.verdict, 'violated');
assert(size(counterexample.A), [2, 2]);

fail('morcheck_audit(@(p) error(''singular''), ''bt'', small{:})', 'runs is violated.*singular.*A = \[');
disp('The Octave functions work.');
