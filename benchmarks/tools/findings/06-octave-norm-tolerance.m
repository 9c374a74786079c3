% Title: Octave's H∞ norm is only good to 1% by default
% Kind: convention
% Audits: Octave control: norm inf, (cont|disc)
% Why: Its help names the tolerance argument, but not its default of 0.01. With a small tolerance every try
% holds.
pkg load control
sys = ss([-0.4 0.8; -0.8 -0.4], [0.8; 0], [0.8 0], 0);
printf('default %.8g, with 1e-14 %.8g\n', norm(sys, inf), norm(sys, inf, 1e-14));
