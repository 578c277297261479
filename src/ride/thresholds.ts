/** Every threshold of the alarm. None belongs to one city; docs/alarm.md says how they were chosen. */
export const THRESHOLDS = {
  fix: {
    /** Wider than this, a fix cannot be placed on a line. */
    wideM: 250,
    /** Wide fixes for this long mean that the phone has nothing better. */
    wideForS: 30,
    /** Fixes wider than this come from under a roof, and may stand still while the vehicle does not. */
    roughM: 100,
    /** With no fix for this long, the screen says that it is estimating. */
    freshS: 20,
    /** Fixes differ by this much more than their accuracy admits. */
    jitterM: 20,
    /** Fixes that follow a jump are doubted for this long. */
    doubtS: 12,
    /** What a vehicle may gain on its reported speed, each second. */
    accelerationMps2: 2,
    /** A timestamp this far behind the clock is either an old fix or a wrong clock. */
    lagS: 10,
    /** Further behind than this, it can only be a wrong clock. */
    oldestS: 86_400,
  },
  stuck: {
    /** Wi-Fi never claims to be this exact: with a speed, with none, and with an accuracy that changes. */
    skyM: 15,
    skyWithoutSpeedM: 10,
    poorSkyM: 25,
    /** A position that is pinned at a standstill is believed for this long. */
    haltS: 90,
    /** A wide fix is another tower's once it has moved by this share of its width. */
    wideShare: 0.3,
    places: 4,
    /** After this long the rider is told. */
    noticeS: 90,
  },
  clock: {
    /** A tick this far behind the last means that the clock was set back. */
    stepS: 5,
  },
  speed: {
    stillMps: 0.5,
    walkMps: 1.5,
    /** Nobody on foot keeps this up. */
    vehicleMps: 3.5,
    roadTopMps: 40,
    railTopMps: 90,
  },
  match: {
    /** A shape is drawn this far from where the bus drives. */
    shapeSlackM: 25,
    /** With no shape, the road strays from the straight line by this share of the hop. */
    hopSlack: 0.15,
    /** The corridor around the line, in units of slack plus accuracy. */
    corridor: 3,
    /** Matches nearer to each other than this are one place. */
    samePlaceM: 30,
    tracks: 8,
    /** A fix counts in full once the rider has moved this far, or this long has passed. */
    fullWeightM: 40,
    fullWeightS: 60,
    /** Costs, as negative log likelihoods. */
    ignoreCost: 4.5,
    backwardCost: 3,
    timetableCost: 3,
    restartCost: 12,
    /** Being this far off the timetable costs one unit, plus this share of a gap in the fixes. */
    timetableSlackS: 120,
    gapSlack: 0.4,
    /** Off the line for this long is a detour. Under `freshS`, or a rider whom GPS shows would count as unseen. */
    detourS: 15,
  },
  boarding: {
    atStopM: 50,
    /** Further along the line than a waiting rider strolls. */
    strollM: 300,
    /** A bus may leave this far ahead of its time. */
    earlyS: 60,
    /** Another run that was due this long before the rider reached the stop may still come. */
    lateS: 180,
    /** A rider says that they are on board, or have left a stop, this long after the fact. */
    toldS: 60,
    /** Leaving earlier than this, it is taken for another bus. */
    otherBusS: 300,
    /** How long the alarm waits for the first fix, and after one that shows the rider waiting. */
    firstFixS: 15,
    holdS: 35,
  },
  timetable: {
    /** Printed times are rounded and padded, so a hop keeps this share of its own and takes the rest from those around. */
    printedShare: 0.55,
    aroundS: 900,
    /** In that sharing out, a stop takes as long as this much road. */
    stopM: 300,
    /** A timetabled halt beyond this is a layover, which a late bus cuts short. */
    dwellS: 60,
  },
  pace: {
    /** How quickly the bus's past fades: for its momentum, its recent speed, and its slowness over the ride. */
    nowS: 6,
    recentS: 150,
    overallS: 900,
    /** The timetable counts for this much riding when slowness is judged, as a hold-up seldom lasts. */
    priorS: 9000,
    slowest: 1.3,
    /** A bus this late runs faster by this share. One that is early runs slower, by up to `lingerShare` times that. */
    catchUpS: 300,
    catchUpShare: 0.04,
    lingerShare: 1.5,
    /** Earlier than this, it is not early but another bus. */
    otherBusS: 600,
    /** A standstill adds this share to the next stretch of running, and twice the timetable's speed takes it off. */
    momentumS: 90,
    momentumShare: 0.2,
    topMomentum: 3.5,
    /** A bus may keep up a pace that it has held for this long, or a recent speed as high as this. */
    provenS: 300,
    expressMps: 25,
  },
  arrival: {
    /** A bus takes this share of the timetable's time, plus this for each stop: where stops are few, time is slack. */
    plannedShare: 0.99,
    stopS: 2,
    /** A bus that keeps up its pace may still lose this much at each stop. */
    flatOutStopS: 8,
    /** Shares of the usual time: for the alarm, and for the countdown, since a bus that beats it does more harm. */
    earliestShare: 0.91,
    likelyShare: 0.87,
    /** For the alarm on a metro. */
    trackShare: 0.96,
    /** The countdown is never shorter than the usual time by more than this. */
    likelyMostS: 90,
  },
  lean: {
    /** The most that an unseen vehicle is taken to gain: on its line, on a metro's own track, and with no line. */
    mostS: 75,
    trackS: 70,
    directS: 150,
    /** The running time in which it gains half of that. */
    halfS: 265,
    /** On a road it may also gain this share of the time that the timetable allows beyond a free run. */
    slackShare: 0.25,
    freeMps: 40 / 3.6,
  },
  lastResort: {
    /** With no headway for this long, the alarm no longer waits on any source. */
    patienceS: 3600,
    headwayM: 100,
  },
  astray: {
    /** A rider is on a branch once fixes have fitted it this well, and not their own line, for this long. */
    branchMisfit: 1,
    branchS: 6,
    /** Vehicles leave an exchange by many ways. */
    leavesStopM: 150,
    /** A detour further than this from the line is no longer beside it. */
    abreastM: 1500,
    /** A vehicle that stays within this has halted. It has stalled after so long where other runs end, or anywhere. */
    haltM: 100,
    terminusM: 200,
    terminusS: 240,
    anywhereS: 540,
  },
  direct: {
    /** Movement is measured over at least this long. */
    markS: 8,
    fadeS: 180,
    /** The share of its present speed that a vehicle may keep up. */
    keptShare: 0.6,
    /** The share of its speed at which a vehicle may turn towards the stop. */
    turnShare: 0.8,
    slowestMps: 2.5,
    /** What an unseen vehicle is taken to do: likely, and at the fastest. */
    usualMps: 6,
    blindMps: 11,
    /** A detour saves at most this share of the timetable's time, and this much more. */
    shortcutShare: 0.5,
    shortcutS: 240,
    /** What a stop is worth, for a lead in stops where there is no route. */
    hopM: 400,
    /** This much further from the stop is the wrong way: from the boarding stop, and otherwise. */
    wrongStartM: 500,
    wrongWayM: 1500,
  },
  alert: {
    /** A lead in stops or metres never gives less than this. */
    leastLeadS: 45,
    /** The stop before is behind after this far, or this share of a short hop. */
    behindM: 100,
    behindShare: 0.35,
    /** A next-stop cue that was shown in silence sounds this long before the stop. */
    lastCallS: 30,
    /** An answered wake is set afresh once it proves to have been this early. */
    againS: 90,
    arrivedM: 40,
    /** With no line, coming this near counts as having reached the stop. */
    nearM: 150,
    passedM: 150,
    /** A second "Stop alarm" within this time of a change is a slip of the thumb. */
    doubleTapS: 5,
  },
  live: {
    freshS: 300,
    /** A sighting and a prediction are compared only when this near in time. */
    compareS: 120,
    /** The rider and the vehicle are together when their delays agree this well, and apart past the second. */
    togetherS: 75,
    apartS: 240,
    /** How much further on a vehicle may be than its report says: one with its own time, and one without. */
    datedS: 10,
    undatedS: 40,
    /** The agency's own arrival time is only a backstop, so it rings this far inside the lead. */
    backstopS: 40,
    /** A delay is alive if it changes by this much, and stale after this long if it does not. */
    changeS: 1,
    staleS: 180,
    /** A stale delay may have shrunk by this much. */
    catchUpS: 240,
    /** A vehicle that reports one place is believed to stand there for this long. */
    standS: 240,
    /** No vehicle runs this far ahead of its time. */
    earliestS: 600,
  },
  countdown: {
    /** Smaller changes are not shown. */
    steadyS: 8,
    /** It pauses for a later estimate, and goes up only for one this much later, plus a share of the time to go. */
    riseS: 60,
    riseShare: 0.1,
    /** Until the bus leaves, it is at most this far ahead of the timetable. */
    aheadS: 60,
  },
  change: {
    /** A change with less than this to spare is called tight. */
    tightS: 60,
    /** With less than this share of the time that it needs, it is called missed. */
    hurriedShare: 0.5,
    /** A slow bus, for when a rider who is being carried off will reach the next stop. */
    aboardMps: 4,
  },
  end: {
    /** How long after arriving an answered ride ends, and how long after the likely arrival where that was not seen. */
    arrivedS: 180,
    unseenS: 1200,
    /** A bus may stand at the stop for this long, and still carry the rider on. */
    standingS: 600,
    /** The same at a change, where the next leg must not wait. */
    transferS: 60,
    /** Time for GPS to come back after an answer, and show whether the rider really is at their change. */
    lookS: 60,
  },
} as const;
