% Title: SLICOT's square-root singular perturbation misses the steady-state gain in discrete time
% Kind: fault
% Audits: (spamodred sr|ab09nd B), discrete
% Why: The method exists to keep H(1), and the balancing-free variant of the same routine does.
% The square-root variant gives another model, which can even be unstable. Octave and Slycot
% both call SLICOT, and both show it.
pkg load control
sys = ss([0.5 0.25; 0 -0.25], [1; 1], [1 2], 0, 1);
printf('original %g, sr %g, bfsr %g\n', dcgain(sys), ...
       dcgain(spamodred(sys, 1, 'method', 'sr')), dcgain(spamodred(sys, 1, 'method', 'bfsr')));
